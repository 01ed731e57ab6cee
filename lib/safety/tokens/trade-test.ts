import type { Address } from 'viem';
import { sum } from '@/lib/amounts/search';
import { wordOf, type Call, type CallBlock } from '../simulation/run-blocks';
import { approve, balanceOf, experiment, lossOf, stranger, transfer, whyRefused, type Subject } from './calls';
import type { FoundMarket } from './markets';
import { findRoutes, stakeFor, type Route } from './routes';
import { conjure } from './supply';
import type { Sale, TokenMarket, TradeTest } from './types';

/** A trader who holds `amount` once `setup` has run. */
interface Holder {
  trader: Address;
  setup: CallBlock;
  amount: bigint;
}

type Way = Pick<Route, 'spender' | 'sell' | 'payees' | 'arrived'>;

/** After the buy, in seconds. Some tokens make a buyer wait, and some stop selling after a while. */
const [SOON, LATER] = [60, 7 * 24 * 3600];
/** The largest share is found a digit at a time, in thousandths. */
const WHOLE = 1000;
const STEPS = [100, 10, 1];
const LEAST_STAKE = 100_000n;

/** Tries to sell each share in turn, largest first. A sale that fails changes nothing, so one run finds the first. */
async function trySales(subject: Subject, holder: Holder, way: Way, delay: number, shares: number[]): Promise<Sale> {
  const { token, time } = subject;
  const { trader, setup, amount } = holder;
  const reading = (): Call[] => [trader, ...way.payees].map((owner) => balanceOf(token, owner));
  const start = reading();
  const tries = shares.map((share) => ({
    share,
    sale: way.sell((amount * BigInt(share)) / BigInt(WHOLE)),
    after: reading(),
  }));
  const approval = way.spender && approve(token, trader, way.spender);
  const calls = [approval ?? [], start, ...tries.map(({ sale, after }) => [sale, ...after])].flat();
  const result = await experiment(subject, [setup, { calls, time: time + delay }]);

  const balances = (reads: Call[]): bigint[] => reads.map((read) => wordOf(result(read)) ?? 0n);
  const [had = 0n, ...theyHad] = balances(start);
  const sold = tries.find(({ sale, after }) => result(sale).ok && (balances(after)[0] ?? 0n) < had);
  const refused = approval && !result(approval).ok ? approval : tries[0]?.sale;
  const failure = sold === tries[0] || !refused ? undefined : whyRefused(result(refused));
  if (!sold) return { share: 0, failure };
  const [left = 0n, ...theyHave] = balances(sold.after);
  const arrived = way.arrived?.(result(sold.sale)) ?? sum(theyHave) - sum(theyHad);
  return { share: sold.share / WHOLE, tax: lossOf(had - left, arrived), failure };
}

async function measureSale(subject: Subject, holder: Holder, way: Way, delay: number): Promise<Sale> {
  let best = await trySales(subject, holder, way, delay, [WHOLE]);
  const { failure } = best;
  for (const step of best.share === 1 ? [] : STEPS) {
    const floor = Math.round(best.share * WHOLE);
    const shares = Array.from({ length: 9 }, (_, index) => floor + (9 - index) * step);
    const finer = await trySales(subject, holder, way, delay, shares);
    if (finer.share > 0) best = finer;
  }
  return { ...best, failure };
}

type Purchase = Pick<TradeTest, 'spent' | 'bought' | 'buyTax' | 'buyFailure'> & { setup?: CallBlock };

async function tryBuy(subject: Subject, trader: Address, { buy }: Route): Promise<Purchase> {
  if (!buy) return {};
  const setup = { calls: [...buy.prepare, buy.call] };
  const balance = balanceOf(subject.token, trader);
  const result = await experiment(subject, [{ calls: [...setup.calls, balance] }]);
  // That the test could not be paid for says nothing about the token.
  if (buy.prepare.some((call) => !result(call).ok)) return {};
  const { spent } = buy;
  if (!result(buy.call).ok) return { spent, buyFailure: whyRefused(result(buy.call)) };
  const [bought, sent] = [wordOf(result(balance)) ?? 0n, buy.sent(result(buy.call)) ?? 0n];
  if (sent === 0n) return {};
  return { spent, bought, buyTax: lossOf(sent, bought), setup };
}

export function toTokenMarket({ venue, id, quote, liquidity }: FoundMarket): TokenMarket {
  return { venue, id, quote, liquidity };
}

/** Buys on the market as a stranger, and sells back. If it cannot buy, it tests the sale with a pretended balance. */
export async function testTrade(subject: Subject, market: FoundMarket): Promise<TradeTest> {
  const trader = stranger();
  const [route, smallRoute] = await findRoutes(subject, market, trader);
  let purchase = market.held > 0n ? await tryBuy(subject, trader, route) : {};
  if (purchase.buyFailure)
    purchase = await tryBuy(subject, trader, smallRoute).then((small) => (small.setup ? small : purchase));
  const { setup: buying, ...buy } = purchase;
  const test = { market: toTokenMarket(market), swapped: route.spender !== undefined, ...buy };

  const amount = buy.bought ?? stakeFor(market);
  // Dust may fail to sell from rounding alone, and a pool with no quote token has nothing to pay a seller.
  const hopeless = amount < LEAST_STAKE || (market.pool && market.quoteHeld === 0n);
  if (buying ? amount === 0n : hopeless) return test;
  const setup = buying ?? (await conjure(subject, trader, amount));
  if (!setup) return test;
  const holder = { trader, setup, amount };
  const [soon, later] = await Promise.all([
    measureSale(subject, holder, route, SOON),
    measureSale(subject, holder, route, LATER),
  ]);
  if (market.venue !== 'uniswap-v3' || soon.share > 0 || later.share > 0) return { ...test, soon, later };

  // V3 refuses to be paid short, so a tax shows only in a plain transfer to the pool.
  const { custodian } = market;
  const direct = { sell: (sold: bigint) => transfer(subject.token, trader, custodian, sold), payees: [custodian] };
  const { tax } = await trySales(subject, holder, direct, SOON, [WHOLE, WHOLE / 2]);
  if (!tax) return { ...test, soon, later };
  const sale = { share: 0, tax, failure: 'A V3 pool refuses a token that takes a tax.' };
  return { ...test, soon: sale, later: sale };
}
