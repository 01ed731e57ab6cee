import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect } from 'vitest';
import { MarketHistory } from '../market-history';

export const PAIR = { base: { decimals: 18 }, quote: { decimals: 6 } };

const DATA = new URL('../../../../shared/data/', import.meta.url);
export const hasRecordedSwaps = existsSync(new URL('eth-usdc-swaps.csv', DATA));

export function recordedSwaps() {
  const size = (text) => BigInt(text.replace('-', ''));
  const trades = parse(readFileSync(new URL('eth-usdc-swaps.csv', DATA)), { columns: true }).map((row) => ({
    block: Number(row.block),
    logIndex: Number(row.log_index),
    time: Number(row.timestamp),
    price: Number((10n ** 42n * 2n ** 192n) / BigInt(row.sqrt_price_x96) ** 2n) / 1e30,
    baseAmount: size(row.amount1),
    quoteAmount: size(row.amount0),
    side: row.amount1.startsWith('-') ? 'buy' : 'sell',
  }));
  return { trades, expected: JSON.parse(readFileSync(new URL('eth-usdc-expected.json', DATA), 'utf8')) };
}

export const timeOf = (block) => 1_700_000_000 + block * 12;

export function trade(block, price, size = 1, time = timeOf(block)) {
  const [baseAmount, quoteAmount] = [size * 1e18, size * price * 1e6].map((amount) => BigInt(Math.round(amount)));
  return { block, logIndex: 0, time, price, baseAmount, quoteAmount, side: 'buy' };
}

/** Trades in chain order, with shared blocks and long gaps. */
export const anyTrades = (minLength = 1) =>
  fc
    .array(
      fc.tuple(
        fc.constantFrom(0, 0, 1, 1, 1, 2, 7, 90),
        fc.integer({ min: 100_000, max: 400_000 }),
        fc.integer({ min: 1, max: 9 }),
      ),
      {
        minLength,
        maxLength: 250,
        size: 'max',
      },
    )
    .map((steps) => {
      let block = 1000;
      return steps.map(([gap, cents, size]) => trade((block += gap), cents / 100, size));
    });

/** The events of a feed that opens at `head` and finds the market's whole history. */
export function wholeHistory(trades, head = { block: trades.at(-1).block, time: trades.at(-1).time }) {
  const coverage = { fromBlock: trades[0].block, fromTime: trades[0].time, complete: true };
  return [
    { type: 'start', head },
    { type: 'older', trades, coverage },
  ];
}

export function historyOf(events) {
  const history = new MarketHistory(PAIR);
  for (const event of events) history.apply(event);
  return history;
}

export function expectClose(actual, expected, tolerance = 1e-10) {
  if (expected === null || Number.isNaN(expected)) expect(actual).toBe(expected);
  else
    expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
      tolerance * Math.abs(expected),
    );
}
