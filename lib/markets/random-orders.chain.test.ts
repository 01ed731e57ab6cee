import { expect, it } from 'vitest';
import { Random } from '@/devnet/simulation/random';
import { comparePrices, priceOf, quoteFor, type Price } from '@/lib/amounts/price';
import { sum } from '@/lib/amounts/search';
import { buildAmendment, buildLadder, buildLimitOrder } from '@/lib/book/build-orders';
import type { LimitOrder } from '@/lib/book/limit-order';
import { readOrderBook } from '@/lib/book/read-book';
import { TidemarkError } from '@/lib/errors';
import { bookMarket } from '@/lib/networks/markets';
import type { BookMarket } from '@/lib/networks/types';
import { carryOut, setUpDesk } from '@/lib/transactions/testing/desk';
import { buildMarketOrder } from './build-market-order';

const desk = setUpDesk();
const ROUNDS = 40;

/** A price in millionths of `mid`, and a base amount worth about 1,000 USDC. */
const MARKETS = [
  { symbol: 'WETH', mid: { numerator: 2000n, denominator: 1n }, lot: 5n * 10n ** 17n },
  { symbol: 'WBTC', mid: { numerator: 65_000n, denominator: 1n }, lot: 1_500_000n },
  { symbol: 'KRILL', mid: { numerator: 259n, denominator: 10n ** 10n }, lot: 4n * 10n ** 28n },
] as const;

type Result = Awaited<ReturnType<typeof carryOut>>;

/** Judged by the contract's events alone: nothing past the limit, and the whole amount accounted for. */
function checkLimit(market: BookMarket, order: LimitOrder, { takes, offers }: Result) {
  const { side, price, amount } = order;
  const sells = side === 'sell';
  const parts = [
    ...takes.map(({ take_amt: got, give_amt: gave }) => ({ got, gave })),
    ...offers.map(({ buy_amt: got, pay_amt: gave }) => ({ got, gave })),
  ];
  for (const { got, gave } of parts) {
    expect(comparePrices(sells ? priceOf(market, gave, got) : priceOf(market, got, gave), price)).not.toBe(
      sells ? -1 : 1,
    );
  }
  const left = amount - sum(parts.map(({ got, gave }) => (sells ? gave : got)));
  expect(left).toBeGreaterThanOrEqual(0n);
  if (order.timeInForce === 'immediate-or-cancel') return expect(offers).toEqual([]);
  if (offers.length > 0) expect(left).toBe(0n);
  // Otherwise at most a remainder too small to rest is missing.
  expect(quoteFor(market, left, price, 'down')).toBeLessThan(15_000_000n);
}

it.each(MARKETS)('the model equals the contract to the unit on a random $symbol book', async ({ symbol, mid, lot }) => {
  const { chain, sources, account, maker } = desk;
  const market = bookMarket(chain.network, chain.tokens[symbol], chain.tokens.USDC);
  const random = new Random(symbol.charCodeAt(1));
  const millionths = (from: number, to: number) => BigInt(random.integer(from, to));
  const priceAt = (from: number, to: number): Price => ({
    numerator: mid.numerator * millionths(from, to),
    denominator: mid.denominator * 1_000_000n,
  });
  const size = (most: number) => (lot * millionths(20_000, most * 1_000_000)) / 1_000_000n + millionths(0, 999);
  const pick = <T>(...choices: T[]) => choices[random.integer(0, choices.length - 1)] as T;
  for (const owner of [account, maker]) await chain.mint(market.base, owner, lot * 500n);
  await chain.onMarket(chain.admin, 'setFeeBPS', [millionths(1, 50)]);

  async function quoteBothSides() {
    const offers = [0, 1, 2, 3].map((index) => {
      const [base, sells] = [size(1), index % 2 === 0];
      const quote = quoteFor(market, base, sells ? priceAt(1_000_100, 1_010_000) : priceAt(990_000, 999_900), 'up');
      return sells
        ? [base, market.base.address, quote, market.quote.address]
        : [quote, market.quote.address, base, market.base.address];
    });
    await chain.onMarket(
      maker,
      'batchOffer',
      [0, 1, 2, 3].map((column) => offers.map((offer) => offer[column])),
    );
  }

  const seen = { placed: 0, fills: 0, split: 0 };
  async function trade(): Promise<Result> {
    const side = pick('buy', 'sell') as 'buy' | 'sell';
    const book = await readOrderBook(sources.client, market);
    const own = [...book.bids, ...book.asks].find(({ owner }) => owner === account);
    const kind = pick('limit', 'limit', 'limit', 'market', 'ladder', 'amend');
    const price = priceAt(992_000, 1_008_000);
    if (kind === 'market') {
      const [unit, base] = [pick('base', 'quote') as 'base' | 'quote', size(2)];
      const amount = unit === 'base' ? base : quoteFor(market, base, mid, 'up');
      return carryOut(
        desk,
        await buildMarketOrder(sources, market, { account }, { side, unit, amount, slippageBps: 0, route: 'book' }),
      );
    }
    if (kind === 'ladder') {
      const [from, to] = [0, 1].map(() =>
        side === 'buy' ? priceAt(980_000, 995_000) : priceAt(1_005_000, 1_020_000),
      ) as [Price, Price];
      return carryOut(
        desk,
        await buildLadder(sources, market, { account }, { side, from, to, count: 3, amount: size(2) }),
      );
    }
    const amends = kind === 'amend' && own;
    const timeInForce = pick(undefined, undefined, undefined, 'immediate-or-cancel' as const);
    const order = amends
      ? { side: own.side, price, amount: own.baseAmount }
      : { side, price, amount: size(3), timeInForce };
    const plan = await (amends
      ? buildAmendment(sources, market, { account }, { id: own.id, price })
      : buildLimitOrder(sources, market, { account }, order));
    const result = await carryOut(desk, plan);
    checkLimit(market, order, result);
    return result;
  }

  for (let round = 0; round < ROUNDS; round++) {
    await quoteBothSides();
    const result = await trade().catch((error: unknown) => {
      if (
        error instanceof TidemarkError &&
        ['WOULD_CROSS', 'BELOW_MINIMUM', 'INSUFFICIENT_LIQUIDITY'].includes(error.code)
      )
        return undefined;
      throw error;
    });
    seen.placed += Number(result !== undefined);
    seen.fills += result?.takes.length ?? 0;
    seen.split += Number(Boolean(result?.takes.length && result.offers.length));
  }
  expect(seen.placed).toBeGreaterThan(ROUNDS * 0.7);
  expect(seen.fills).toBeGreaterThan(ROUNDS / 2);
  expect(seen.split).toBeGreaterThan(1);
});
