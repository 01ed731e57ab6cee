import { compareDecimals, formatDecimal, parseDecimal, type Decimal } from './decimal';
import type { Scalar } from './model';

/** `Bytes` are held as lower-case hex with `0x`; `BigInt`, `Int8` and `Timestamp` as `bigint`. */
export type Value = string | number | boolean | bigint | Decimal | null | Value[];

/** Orders two values of one type, with null last as in Postgres. */
export function compareValues(a: Value, b: Value): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? 1 : -1;
  if (typeof a !== 'object') return a < b ? -1 : 1;
  if (!Array.isArray(a)) return compareDecimals(a, b as Decimal);
  const others = b as Value[];
  for (const [index, item] of a.slice(0, others.length).entries()) {
    const order = compareValues(item, others[index] ?? null);
    if (order) return order;
  }
  return a.length - others.length;
}

export function toJson(value: Value): unknown {
  if (typeof value === 'bigint') return value.toString();
  if (value === null || typeof value !== 'object') return value;
  return Array.isArray(value) ? value.map(toJson) : formatDecimal(value);
}

/** Reads a value from a query. */
export function fromJson(scalar: Scalar, json: unknown): Value {
  if (json === null) return null;
  if (Array.isArray(json)) return json.map((item) => fromJson(scalar, item));
  try {
    return PARSERS[scalar](String(json));
  } catch (cause) {
    throw decodeError(scalar, (cause as Error).message);
  }
}

export function decodeError(what: string, why: string): Error {
  return new Error(`Failed to decode \`${what}\` value: \`${why}\``);
}

export function parseInteger(text: string): bigint {
  if (text === '') throw new Error('cannot parse integer from empty string');
  if (!/^[+-]?\d+$/.test(text)) throw new Error('invalid digit found in string');
  return BigInt(text);
}

export function parseBytes(text: string): string {
  const hex = text.replace(/^0x/, '');
  if (hex.length % 2) throw new Error('Odd number of digits');
  const stray = /[^\da-f]/i.exec(hex);
  if (stray) throw new Error(`Invalid character '${stray[0]}' at position ${stray.index}`);
  return `0x${hex.toLowerCase()}`;
}

const PARSERS: Record<Scalar, (text: string) => Value> = {
  String: String,
  Boolean: (text) => text === 'true',
  Int: Number,
  Int8: parseInteger,
  BigInt: parseInteger,
  Timestamp: parseInteger,
  BigDecimal: parseDecimal,
  Bytes: parseBytes,
};
