import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DAY, HOUR } from '@/lib/time';
import { toBands } from './bands';
import { evennessOf, measureWeek, scoreHealth } from './health-score';
import { volumeSince } from './hours';

const NOW = 1000 * DAY + 600;
/** The hours from `count` before the current one, up to it. */
const hoursOf = (count, change = () => ({})) =>
  Array.from({ length: count }, (_, index) => ({
    start: 1000 * DAY - (count - index) * HOUR,
    price: 2000,
    volume: [2000, 1],
    claimedValue: 1e6,
    ...change(index),
  }));
const PERFECT = { valueVariation: 0, volumeVariation: 0, feeYield: 0.1, evenness: 1, volatility: 0 };

test('a score needs a price from before the week began', () => {
  expect(measureWeek(hoursOf(168), NOW)).toBeUndefined();
  expect(
    measureWeek(
      hoursOf(169, () => ({ price: 0 })),
      NOW,
    ),
  ).toBeUndefined();
  expect(measureWeek(hoursOf(169), NOW)).toEqual({ valueVariation: 0, volumeVariation: 0, volatility: 0 });
});

test('a move of 1% each hour is 1% times the root of the hours in a year', () => {
  const { volatility } = measureWeek(
    hoursOf(169, (index) => ({ price: Math.exp(0.01 * (index % 2)) })),
    NOW,
  );
  expect(volatility).toBeCloseTo(0.01 * Math.sqrt(8760), 10);
});

test('quiet hours keep the last state, and count as no volume', () => {
  const [earlier, ...week] = hoursOf(169);
  const oneDay = measureWeek([earlier, ...week.slice(0, 24)], NOW);
  expect(oneDay.valueVariation).toBe(0);
  expect(oneDay.volumeVariation).toBeCloseTo(Math.sqrt(6), 10);
  expect(scoreHealth({ ...PERFECT, ...measureWeek([earlier], NOW) }).parts.volume).toBe(0);
});

test('a day of volume counts its first hour in proportion', () => {
  expect(volumeSince(hoursOf(30), NOW - DAY)[1]).toBeCloseTo(23 + 5 / 6, 10);
});

test.each([
  [{}, 100, 'good', 'Good on all five counts.'],
  [{ feeYield: 0, evenness: 0.55 }, 71, 'good', 'Good, though it earns little in fees.'],
  [{ volatility: 9, evenness: 0.5 }, 70, 'fair', 'Fair: its price is volatile.'],
  [{ valueVariation: 0.25, feeYield: 0, evenness: 0 }, 40, 'fair', 'Fair: its value locked swings.'],
  [
    { volumeVariation: 2, feeYield: 0, evenness: 0, volatility: 0.075 },
    39,
    'poor',
    'Poor: its volume is uneven or absent.',
  ],
])('%j scores %i, which is %s', (change, score, rating, reading) => {
  expect(scoreHealth({ ...PERFECT, ...change })).toMatchObject({ score, rating, reading });
});

test('liquidity on a quarter of the prices is a quarter even', () => {
  const bands = [
    { tickLower: 0, tickUpper: 300, liquidity: 0n },
    { tickLower: 300, tickUpper: 400, liquidity: 8n },
  ];
  expect(evennessOf(bands)).toBe(0.25);
  expect(evennessOf(bands.slice(0, 1))).toBe(0);
});

const TICKS = '../shared/data/recorded/subgraph-ticks.json';

describe.skipIf(!existsSync(TICKS))("a real pool's recorded ticks", () => {
  test('give bands that start and end with nothing, and are never negative', () => {
    const changes = JSON.parse(readFileSync(TICKS, 'utf8'))
      .map((row) => ({ tick: Number(row.tickIdx), liquidityNet: BigInt(row.liquidityNet) }))
      .sort((a, b) => a.tick - b.tick);
    const { tick } = changes[1500];
    const liquidity = changes.slice(0, 1501).reduce((sum, { liquidityNet }) => sum + liquidityNet, 0n);
    const bands = toBands({ tick, liquidity }, { tickLower: -887_272, tickUpper: 887_272 }, changes);
    expect(bands).toHaveLength(2906);
    expect([bands[0].liquidity, bands.at(-1).liquidity]).toEqual([0n, 0n]);
    expect(bands.find(({ tickLower }) => tickLower === tick).liquidity).toBe(liquidity);
    expect(bands.filter((band) => band.liquidity < 0n)).toEqual([]);
  });
});
