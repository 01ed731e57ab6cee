import { isRecord } from '@/lib/storage/versioned';
import { isoTime } from '@/lib/time';
import { printable } from '../printable';

const UNKNOWN = '–';
const FLOAT_DIGITS = 8;
/** From 2001 on. Anything smaller under such a name is a duration or a block. */
const EARLIEST_TIME = 1e9;
const LATEST_TIME = 1e10;

export const isNumeric = (text: string): boolean => /^-?\d+(\.\d+)?$/.test(text);

/** `unrealisedUsd` as "unrealised USD". */
export function toLabel(key: string): string {
  const words = key.replace(/(?<=[a-z\d])(?=[A-Z])/g, ' ').replace(/ [A-Z](?=[a-z])/g, (start) => start.toLowerCase());
  return printable(words.replace(/\busd\b/, 'USD'));
}

function numberToText(key: string, value: number): string {
  if (!Number.isInteger(value)) {
    return value.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: FLOAT_DIGITS });
  }
  const isTime = /(^t|T)ime(stamp)?$|At$|^(from|to|since|day|expir\w+|deadline)$/.test(key);
  if (!isTime || value < EARLIEST_TIME || value >= LATEST_TIME) return String(value);
  return isoTime(value);
}

/** An unlisted token can claim any symbol, so its address goes with it. */
function tokenToText({ symbol, address, decimals, listed, ...rest }: Record<string, unknown>): string | undefined {
  if (typeof symbol !== 'string' || decimals === undefined || Object.keys(rest).length > 0) return undefined;
  return printable(listed ? symbol : `${symbol} (unlisted, ${address})`);
}

/** A value on one line, or undefined if it needs a section of its own. */
export function toCell(key: string, value: unknown): string | undefined {
  if (value === null || value === undefined) return UNKNOWN;
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number') return numberToText(key, value);
  if (isRecord(value)) return Object.keys(value).length === 0 ? 'none' : tokenToText(value);
  if (!Array.isArray(value)) return printable(String(value));
  if (value.some((item) => typeof item === 'object' && item !== null)) return undefined;
  const items = value.map((item) => toCell(key, item) ?? '');
  return items.some((item) => item.endsWith('.')) ? undefined : items.join(', ') || 'none';
}

export const isBlank = (cell: string): boolean => cell === UNKNOWN;
