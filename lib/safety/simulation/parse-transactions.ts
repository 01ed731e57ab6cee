import type { Address, Hex } from 'viem';
import { TidemarkError } from '@/lib/errors';
import { addressProblem, parseAddress } from '@/lib/portfolio/link';
import { isRecord } from '@/lib/storage/versioned';
import type { TransactionToSimulate } from './types';

const refuse = (message: string): TidemarkError => new TidemarkError('INVALID_INPUT', message);
const isAbsent = (value: unknown): boolean => value === undefined || value === null || value === '';

export const DATA_PROBLEM = 'Data is 0x and an even number of hexadecimal digits.';

export function parseData(text: string): Hex | undefined {
  return /^0x[\da-f]*$/i.test(text) && text.length % 2 === 0 ? `0x${text.slice(2).toLowerCase()}` : undefined;
}

function readTransaction(item: unknown, chainId: number, label: string): TransactionToSimulate {
  if (!isRecord(item)) throw refuse(`${label} is not an object with "to", "data" and "value".`);
  const fail = (field: string, problem: string | undefined): never => {
    throw refuse(`${label}, "${field}": ${problem}`);
  };
  function address(field: string, value: unknown): Address | undefined {
    if (isAbsent(value)) return undefined;
    const text = typeof value === 'string' ? value.trim() : '';
    return parseAddress(text) ?? fail(field, addressProblem(text));
  }
  function whole(field: string, value: unknown, problem: string): bigint | undefined {
    if (isAbsent(value)) return undefined;
    if (typeof value === 'number' && Number.isSafeInteger(value) && value >= 0) return BigInt(value);
    const fits = typeof value === 'string' && /^(\d{1,77}|0x[\da-f]{1,64})$/i.test(value.trim());
    return fits ? BigInt(value) : fail(field, problem);
  }

  const chain = whole('chainId', item.chainId, 'It must be a whole number.') ?? BigInt(chainId);
  if (chain !== BigInt(chainId)) fail('chainId', `It is for chain ${chain}, and this is chain ${chainId}.`);
  const code = item.data ?? item.input;
  const data = isAbsent(code)
    ? '0x'
    : (parseData(typeof code === 'string' ? code.trim() : '') ?? fail('data', DATA_PROBLEM));
  const to = address('to', item.to);
  if (!to && data === '0x') fail('to', 'Give an address, or code to deploy as "data".');
  const value = whole('value', item.value, 'Give wei as digits or 0x hexadecimal, in quotes.');
  return { from: address('from', item.from), to, data, value };
}

/** Finds the list in a builder's reply, a wallet's request, a batch of calls, or a bare list or transaction. */
function listIn(json: unknown, depth = 0): unknown[] {
  if (Array.isArray(json)) return depth > 3 ? json : json.flatMap((item) => listIn(item, depth + 1));
  const inner = isRecord(json) ? [json.transactions, json.calls, json.params, json.data] : [];
  const wrapped = inner.find((value) => Array.isArray(value) || isRecord(value));
  if (!isRecord(json) || wrapped === undefined || 'to' in json || depth > 3) return [json];
  const shared = { from: json.from ?? json.account, chainId: json.chainId };
  return listIn(wrapped, depth + 1).map((item) =>
    isRecord(item) ? { ...item, from: item.from ?? shared.from, chainId: item.chainId ?? shared.chainId } : item,
  );
}

/** Transactions from pasted JSON. Throws `INVALID_INPUT`, naming the transaction and the field. */
export function parseTransactions(text: string, chainId: number): TransactionToSimulate[] {
  let json: unknown;
  try {
    json = JSON.parse(text.trim());
  } catch {
    throw refuse('This is not JSON. Paste a transaction such as {"to": "0x…", "data": "0x…"}, or a list of them.');
  }
  const items = listIn(json);
  if (items.length === 0) throw refuse('There is no transaction in it.');
  return items.map((item, index) => readTransaction(item, chainId, `Transaction ${index + 1}`));
}
