import { decodeErrorResult, decodeEventLog, getAddress, toEventSelector, type AbiEvent, type Hex } from 'viem';
import type { Network } from '@/lib/networks/types';
import { plainText } from '@/lib/text';
import type { EventLog } from '@/lib/transactions/plan';
import { contractName } from '../contract-names';
import { KNOWN_ERRORS, KNOWN_EVENTS } from './known-abi';
import type { CallResult } from './run-blocks';
import type { DecodedLog } from './types';

const LONGEST_REASON = 200;

const PANICS: Record<string, string> = {
  1: 'an assertion failed',
  17: 'arithmetic overflow or underflow',
  18: 'division by zero',
  33: 'a value outside its enum',
  49: 'pop of an empty array',
  50: 'an index out of bounds',
  65: 'too much memory',
};

/** ERC-20 and ERC-721 share signatures, and differ in how many arguments they index. */
const keyOf = (selector: Hex | undefined, indexed: number): string => `${selector}-${indexed}`;

const EVENTS = new Map(
  KNOWN_EVENTS.map((event) => [
    keyOf(toEventSelector(event), event.inputs.filter(({ indexed }) => indexed).length),
    event,
  ]),
);

function argsOf(event: AbiEvent, { topics, data }: EventLog): DecodedLog['args'] | undefined {
  try {
    const { args } = decodeEventLog({ abi: [event], topics: topics as [Hex, ...Hex[]], data });
    const values = new Map<string, unknown>(Object.entries(args ?? {}));
    return event.inputs.map(({ name = '' }) => ({ name, value: String(values.get(name)) }));
  } catch {
    return undefined;
  }
}

/** Any contract can log any event, so a name says what was logged and not that it is true. */
export function decodeLog(network: Network, log: EventLog): DecodedLog {
  const { topics, data } = log;
  const event = EVENTS.get(keyOf(topics[0], topics.length - 1));
  const args = event && argsOf(event, log);
  const address = getAddress(log.address);
  return {
    address,
    contract: contractName(network, address),
    event: args && event?.name,
    args: args ?? [],
    topics,
    data,
  };
}

/** A failure in the contract's own terms, as plain text. Empty if it gave none. */
export function reasonOf({ output, error = '' }: Pick<CallResult, 'output' | 'error'>): string {
  if (output === '0x') return /out ?of ?gas/i.test(error) ? 'out of gas' : '';
  try {
    const decoded = decodeErrorResult({ abi: KNOWN_ERRORS, data: output });
    const name: string = decoded.errorName;
    const values = [...(decoded.args ?? [])].map(String);
    const [first = ''] = values;
    if (name === 'Error') return plainText(first, LONGEST_REASON);
    if (name === 'Panic') return `panic: ${PANICS[first] ?? `code ${first}`}`;
    const names = decoded.abiItem.inputs.map((input) => input.name);
    return `${name}(${values.map((value, index) => `${names[index]}: ${value}`).join(', ')})`;
  } catch {
    return `error ${output.slice(0, 10)}`;
  }
}
