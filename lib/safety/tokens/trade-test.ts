import type { Address } from 'viem';
import type { Token } from '@/lib/networks/types';
import { wordOf, type CallBlock } from '../simulation/run-blocks';
import { balanceOf, experiment, lossOf, stranger, transfer, whyRefused, type Subject } from './calls';
import type { FoundMarket } from './markets';
import { findRoutes, stakeFor, type Route } from './routes';
import { LATER, measureSale, SOON, trySales, WHOLE } from './sale';
import { conjure } from './supply';
import type { TokenMarket, TradeTest } from './types';

/** Less than this many units could fail to sell from rounding alone. */
const LEAST_STAKE = 100_000n;

type Purchase = Pick<TradeTest, 'spent' | 'bought' | 'buyTax' | 'buyFailure'> & { setup?: CallBlock; unspent?: bigint };

async function tryBuy(subject: Subject, quote: Token, trader: Address, { buy }: Route): Promise<Purchase> {
  if (!buy) return {};
  const setup = { calls: [...buy.prepare, buy.call] };
  const [balance, change] = [balanceOf(subject.token, trader), balanceOf(quote, trader)];
  const result = await experiment(subject, [{ calls: [...setup.calls, balance, change] }]);
  // That the test could not be paid for says nothing about the token.
  if (buy.prepare.some((call) => !result(call).ok)) return {};
  const { spent } = buy;
  if (!result(buy.call).ok) return { spent, buyFailure: whyRefused(result(buy.call)) };
  const [bought, sent] = [wordOf(result(balance)) ?? 0n, buy.sent(result(buy.call)) ?? 0n];
  if (sent === 0n) return {};
  return { spent, bought, buyTax: lossOf(sent, bought), setup, unspent: wordOf(result(change)) };
}

export function toTokenMarket({ venue, id, quote, liquidity }: FoundMarket): TokenMarket {
  return { venue, id, quote, liquidity };
}

/** Buys on the market as a stranger, and sells back. If it cannot buy, it tests the sale with a pretended balance. */
export async function testTrade(subject: Subject, market: FoundMarket): Promise<TradeTest> {
  const [trader, { quote, pool }] = [stranger(), market];
  const [route, smallRoute] = await findRoutes(subject, market, trader);
  let purchase = market.held > 0n ? await tryBuy(subject, quote, trader, route) : {};
  if (purchase.buyFailure)
    purchase = await tryBuy(subject, quote, trader, smallRoute).then((small) => (small.setup ? small : purchase));
  const { setup: buying, unspent = 0n, ...buy } = purchase;
  const test = { market: toTokenMarket(market), swapped: route.swaps, ...buy };

  const amount = buy.bought ?? stakeFor(market);
  // A pool with no quote token has nothing to pay a seller.
  const hopeless = amount < LEAST_STAKE || (pool && market.quoteHeld === 0n);
  if (buying ? amount === 0n : hopeless) return test;
  const setup = buying ?? (await conjure(subject, trader, amount));
  if (!setup) return test;
  // Selling straight back undoes the buy's move of the price, so only the two fees and the taxes are lost.
  const paid = pool && route.swaps && buying && amount >= LEAST_STAKE ? Number((buy.spent ?? 0n) - unspent) : undefined;
  const worth = paid && paid * (1 - (pool?.fee ?? 0) / 1e6) ** 2 * (1 - (buy.buyTax ?? 0));
  const holder = { trader, setup, amount, quote, worth };
  const [soon, later] = await Promise.all([
    measureSale(subject, holder, route, SOON),
    measureSale(subject, holder, route, LATER),
  ]);
  if (market.venue !== 'uniswap-v3' || soon.share > 0 || later.share > 0) return { ...test, soon, later };

  // V3 refuses to be paid short, so a tax shows only in a plain transfer to the pool.
  const { custodian } = market;
  const direct = {
    approvals: [],
    sell: (sold: bigint) => transfer(subject.token, trader, custodian, sold),
    payees: [custodian],
  };
  const { tax } = await trySales(subject, { ...holder, worth: undefined }, direct, SOON, [WHOLE, WHOLE / 2]);
  if (!tax) return { ...test, soon, later };
  const sale = { share: 0, tax, failure: 'A V3 pool refuses a token that takes a tax.' };
  return { ...test, soon: sale, later: sale };
}
