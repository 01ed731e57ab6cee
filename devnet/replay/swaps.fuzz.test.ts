import fc from 'fast-check';
import { expect, test } from 'vitest';
import { steeringIn, textOf } from '@/lib/testing/hostile';
import { parseSwaps } from './swaps';
import { BadFile } from './table';

const HEADER = ['block', 'timestamp', 'sqrtPriceX96', 'logIndex'];
const odd = textOf([...'",;\t\n.-:/ eTZ+=', '0x', '2025-06-01', '00:01:23', '2025-02-30T25:61', 'e999', '000'], 5);
const mostly = (good: fc.Arbitrary<unknown>) => fc.oneof({ weight: 9, arbitrary: good }, odd);

const row = fc
  .integer({ min: 1, max: 500 })
  .chain((block) =>
    fc.tuple(
      mostly(fc.constant(block)),
      mostly(fc.constant(1748736083 + 12 * block)),
      mostly(fc.bigInt(10n ** 30n, 10n ** 34n)),
      mostly(fc.nat(300)),
    ),
  );

const table = fc
  .tuple(fc.array(row, { maxLength: 4 }), fc.constantFrom(...',;\t|'), fc.constantFrom('utf8', 'utf16le', 'latin1'))
  .map(([rows, delimiter, encoding]) =>
    Buffer.from([HEADER, ...rows].map((cells) => cells.join(delimiter)).join('\r\n'), encoding),
  );
const cutShort = fc.tuple(table, fc.nat(300)).map(([bytes, length]) => bytes.subarray(0, length));
const noise = fc.uint8Array({ maxLength: 200 }).map((bytes) => Buffer.from(bytes));

test('any bytes are swaps in order, or are refused in one short line that cannot steer a terminal', () => {
  const counts = { read: 0, refused: 0 };
  const property = fc.property(fc.oneof({ weight: 3, arbitrary: table }, cutShort, noise), (bytes) => {
    let swaps;
    try {
      swaps = parseSwaps(bytes);
    } catch (error) {
      if (!(error instanceof BadFile)) throw error;
      counts.refused++;
      expect(steeringIn(error.message)).toEqual([]);
      expect(error.message).toMatch(/^[^\n]{10,300}$/);
      return;
    }
    counts.read++;
    for (const [index, { block, timestamp, logIndex = 0 }] of swaps.entries()) {
      expect([block, timestamp, logIndex].every(Number.isSafeInteger)).toBe(true);
      expect(block).toBeGreaterThanOrEqual(swaps[index - 1]?.block ?? 1);
      expect(timestamp).toBeGreaterThanOrEqual(swaps[index - 1]?.timestamp ?? 0);
    }
  });
  fc.assert(property, { seed: 9, numRuns: 800 });
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(100);
});
