import { keccak256 } from 'viem';
import {
  compareDecimals,
  decimal,
  dividedBy,
  formatDecimal,
  minus,
  parseDecimal,
  plus,
  times,
  type Decimal,
} from '../store/decimal';
import { parseBytes, parseInteger } from '../store/values';
import type { Heap } from './heap';

export type HostFunction = (a: number, b: number, c: number, d: number) => number | undefined;

/** The host functions that only compute: arithmetic, and conversions between numbers, bytes and text. */
export function pureFunctions(heap: Heap): Record<string, HostFunction> {
  const integers =
    (operation: (a: bigint, b: bigint) => bigint): HostFunction =>
    (a, b) =>
      heap.newBigInt(operation(heap.readBigInt(a), heap.readBigInt(b)));
  const withByte =
    (operation: (a: bigint, b: bigint) => bigint): HostFunction =>
    (a, byte) =>
      heap.newBigInt(operation(heap.readBigInt(a), BigInt(byte & 255)));
  const decimals =
    (operation: (a: Decimal, b: Decimal) => Decimal): HostFunction =>
    (a, b) =>
      heap.newDecimal(operation(heap.readDecimal(a), heap.readDecimal(b)));

  return {
    'bigInt.plus': integers((a, b) => a + b),
    'bigInt.minus': integers((a, b) => a - b),
    'bigInt.times': integers((a, b) => a * b),
    'bigInt.dividedBy': integers((a, b) => a / b),
    'bigInt.mod': integers((a, b) => a % b),
    'bigInt.bitOr': integers((a, b) => a | b),
    'bigInt.bitAnd': integers((a, b) => a & b),
    'bigInt.pow': withByte((a, b) => a ** b),
    'bigInt.leftShift': withByte((a, b) => a << b),
    'bigInt.rightShift': withByte((a, b) => a >> b),
    'bigInt.fromString': (text) => heap.newBigInt(parseInteger(heap.readString(text))),
    'bigInt.dividedByDecimal': (a, b) =>
      heap.newDecimal(dividedBy(decimal(heap.readBigInt(a), 0), heap.readDecimal(b))),

    'bigDecimal.plus': decimals(plus),
    'bigDecimal.minus': decimals(minus),
    'bigDecimal.times': decimals(times),
    'bigDecimal.dividedBy': decimals(dividedBy),
    'bigDecimal.equals': (a, b) => Number(compareDecimals(heap.readDecimal(a), heap.readDecimal(b)) === 0),
    'bigDecimal.toString': (a) => heap.newString(formatDecimal(heap.readDecimal(a))),
    'bigDecimal.fromString': (text) => heap.newDecimal(parseDecimal(heap.readString(text))),

    'typeConversion.bytesToHex': (bytes) => heap.newString(heap.readHex(bytes)),
    'typeConversion.bytesToString': (bytes) =>
      heap.newString(Buffer.from(heap.readHex(bytes).slice(2), 'hex').toString().replace(/\0+$/, '')),
    'typeConversion.bigIntToString': (a) => heap.newString(heap.readBigInt(a).toString()),
    'typeConversion.bigIntToHex': (a) => heap.newString(`0x${heap.readBigInt(a).toString(16).replace('-', '')}`),
    'typeConversion.stringToH160': (text) => heap.newBytes(parseAddress(heap.readString(text))),
    'crypto.keccak256': (bytes) => heap.newBytes(keccak256(heap.readHex(bytes))),
  };
}

export function parseAddress(text: string): string {
  const hex = parseBytes(text);
  if (hex.length !== 42) throw new Error(`Failed to convert string to Address/H160: '${text}'`);
  return hex;
}
