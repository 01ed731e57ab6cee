import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildSubgraph } from '@/subgraph/build.js';
import { loadSubgraph } from '../manifest';
import { formatDecimal, parseDecimal } from '../store/decimal';
import { entityOf, readModel } from '../store/model';
import { BUILD_DIR } from '../testing/runner';
import { newEntity, readEntity } from './entities';
import { Heap } from './heap';
import { ResettableInstance } from './instance';
import { pureFunctions } from './pure-functions';

// In the memory of a real compiled mapping, through its own allocator.

let wasm: Buffer;
let heap: Heap;
let host: ReturnType<typeof pureFunctions>;

function started() {
  const instance = new ResettableInstance(wasm, (name) => () => expect.unreachable(`${name} was called`));
  instance.function('_start')();
  instance.save();
  return instance;
}

beforeAll(async () => {
  await buildSubgraph({ network: 'demo', outDir: BUILD_DIR });
  ({ wasm } = loadSubgraph(BUILD_DIR).sources[0].template);
  heap = new Heap(started());
  host = pureFunctions(heap);
});

test('a reset instance has the memory and globals of a fresh one', () => {
  const globalsOf = ({ exports }: ResettableInstance) =>
    Object.values(exports).flatMap((item) => (item instanceof WebAssembly.Global ? [item.value] : []));
  const [used, fresh] = [started(), started()];
  used.function('allocate')(1_000_000);
  new Uint8Array(used.memory.buffer).fill(0xab);
  expect(globalsOf(used)).not.toEqual(globalsOf(fresh));

  used.reset();
  expect(globalsOf(used)).toEqual(globalsOf(fresh));
  expect(used.function('allocate')(1_000_000)).toBe(fresh.function('allocate')(1_000_000));
  expect(Buffer.from(used.memory.buffer).equals(Buffer.from(fresh.memory.buffer))).toBe(true);
});

describe('BigInt', () => {
  test.each([
    [0n, '0x00'],
    [127n, '0x7f'],
    [128n, '0x8000'],
    [258n, '0x0201'],
    [-1n, '0xff'],
    [-128n, '0x80'],
    [-129n, '0x7fff'],
    [2n ** 64n - 1n, '0xffffffffffffffff00'],
    [-(2n ** 63n), '0x0000000000000080'],
  ])("%s is %s in little-endian two's complement", (value, hex) => {
    expect(heap.readHex(heap.newBigInt(value))).toBe(hex);
    expect(heap.readBigInt(heap.newBytes(hex))).toBe(value);
  });

  test('any value round-trips, and no bytes are zero', () => {
    const values = fc
      .tuple(fc.bigInt(-(2n ** 600n), 2n ** 600n), fc.bigInt(0n, 600n))
      .map(([value, shift]) => value >> shift);
    fc.assert(
      fc.property(values, (value) => heap.readBigInt(heap.newBigInt(value)) === value),
      { seed: 1, numRuns: 2000 },
    );
    expect(heap.readBigInt(heap.newBytes('0x'))).toBe(0n);
  });

  test.each([
    ['plus', 255n, 1n, 256n],
    ['minus', 1n, 130n, -129n],
    ['times', -3n, 2n ** 70n, -3n << 70n],
    ['dividedBy', -7n, 2n, -3n],
    ['mod', -7n, 2n, -1n],
    ['bitOr', 12n, 10n, 14n],
    ['bitAnd', -1n, 10n, 10n],
  ])('%s(%s, %s)', (name, a, b, result) => {
    expect(heap.readBigInt(host[`bigInt.${name}`](heap.newBigInt(a), heap.newBigInt(b)))).toBe(result);
  });

  test.each([
    ['pow', -2n, 3, -8n],
    ['leftShift', 1n, 200, 2n ** 200n],
    ['rightShift', -5n, 1, -3n],
  ])('%s(%s, %i)', (name, a, byte, result) => {
    expect(heap.readBigInt(host[`bigInt.${name}`](heap.newBigInt(a), byte))).toBe(result);
  });

  test('division by zero and text that is no integer fail', () => {
    expect(() => host['bigInt.dividedBy'](heap.newBigInt(1n), heap.newBigInt(0n))).toThrow('Division by zero');
    expect(() => host['bigInt.fromString'](heap.newString('0x10'))).toThrow('invalid digit');
  });
});

test('a BigDecimal is cut to 34 digits as it is read, before any operation', () => {
  const long = heap.newDecimal({ digits: 10n ** 34n + 4n, exp: -34 });
  const one = host['bigDecimal.fromString'](heap.newString('1.0'));
  expect(host['bigDecimal.equals'](long, one)).toBe(1);
  expect(heap.readString(host['bigDecimal.toString'](host['bigDecimal.minus'](long, one)))).toBe('0');
  const quarter = host['bigInt.dividedByDecimal'](heap.newBigInt(-1n), heap.newDecimal(parseDecimal('4')));
  expect(formatDecimal(heap.readDecimal(quarter))).toBe('-0.25');
});

test('conversions between numbers, bytes and text', () => {
  expect(heap.readString(host['typeConversion.bigIntToHex'](heap.newBigInt(-4095n)))).toBe('0xfff');
  expect(heap.readString(host['typeConversion.bytesToString'](heap.newBytes('0x4dff4b0000')))).toBe('M\ufffdK');
  expect(heap.readString(heap.newString('a\0🌊'))).toBe('a🌊');
  expect(() => host['typeConversion.stringToH160'](heap.newString('0x1234'))).toThrow('Failed to convert');
  expect(heap.readHex(host['crypto.keccak256'](heap.newBytes('0x')))).toMatch(/^0xc5d2460186f7233c/);
});

test('an entity round-trips, and a wrong type, an unknown field or a derived one is refused', () => {
  const typeWith = (fields: string) => entityOf(readModel(`type T @entity { id: ID!, ${fields} }`), 'T');
  const type = typeWith('a: Int, b: Int8, c: Boolean, d: [Bytes!], e: BigDecimal, f: Timestamp');
  const fields = {
    id: 'x',
    a: -5,
    b: -(2n ** 40n) - 1n,
    c: true,
    d: ['0x01', '0x'],
    e: parseDecimal('-1.5'),
    f: 2n ** 52n,
  };
  expect(readEntity(heap, type, newEntity(heap, type, fields))).toEqual(fields);

  const entity = newEntity(heap, typeWith('a: String'), { a: 'text' });
  expect(() => readEntity(heap, typeWith('a: BigInt'), entity)).toThrow('must have type BigInt');
  expect(() => readEntity(heap, typeWith('b: String'), entity)).toThrow('has no field a');
  expect(() => readEntity(heap, typeWith('a: T @derivedFrom(field: "id")'), entity)).toThrow('is derived');
});
