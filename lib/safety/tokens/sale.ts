import type { Address } from 'viem';
import { sum } from '@/lib/amounts/search';
import type { Token } from '@/lib/networks/types';
import { WEEK } from '@/lib/time';
import { wordOf, type Call, type CallBlock } from '../simulation/run-blocks';
import { balanceOf, experiment, lossOf, whyRefused, type Subject } from './calls';
import type { Route } from './routes';
import type { Sale } from './types';

/** A trader who holds `amount` once `setup` has run. */
export interface Holder {
  trader: Address;
  setup: CallBlock;
  amount: bigint;
  quote: Token;
  /** In base units of `quote`: the least that selling it all, untaxed, should bring. Known only after a buy in a pool. */
  worth?: number;
}

export type Way = Pick<Route, 'approvals' | 'sell' | 'payees' | 'arrived'>;

/** How long after the buy. Some tokens make a buyer wait, and some stop selling after a while. */
export interface Delay {
  seconds: number;
  blocks?: number;
}

export const SOON: Delay = { seconds: 60 };
/** Nodes build every block in between, and cap how many. */
export const LATER: Delay = { seconds: WEEK, blocks: 64 };

/** The largest share is found a digit at a time, in thousandths. */
export const WHOLE = 1000;
const STEPS = [100, 10, 1];
/** So many thousandths may stay behind, from rounding or a holder's reward. */
const SLACK = 5;
/** A token that sells its own taxes first moves the price a little. A loss beyond this is a tax by another road. */
const ORDINARY_SHORTFALL = 0.1;

/** Tries to sell each share in turn, largest first. A sale that fails changes nothing, so one run finds the first. */
export async function trySales(
  subject: Subject,
  holder: Holder,
  way: Way,
  delay: Delay,
  shares: number[],
): Promise<Sale> {
  const { token, time, block } = subject;
  const { trader, setup, amount, quote, worth } = holder;
  const reading = (): Call[] => [
    balanceOf(token, trader),
    balanceOf(quote, trader),
    ...way.payees.map((payee) => balanceOf(token, payee)),
  ];
  const start = reading();
  const tries = shares.map((share) => ({
    share,
    sale: way.sell((amount * BigInt(share)) / BigInt(WHOLE)),
    after: reading(),
  }));
  const calls = [...way.approvals, ...start, ...tries.flatMap(({ sale, after }) => [sale, ...after])];
  const run = (number?: number) => experiment(subject, [setup, { calls, time: time + delay.seconds, number }]);
  const result = await (delay.blocks ? run(block + delay.blocks).catch(() => run()) : run());

  const balances = (reads: Call[]): bigint[] => reads.map((read) => wordOf(result(read)) ?? 0n);
  const [had = 0n, quoteHad = 0n, ...theyHad] = balances(start);
  const sold = tries.find(({ sale, after }) => result(sale).ok && (balances(after)[0] ?? 0n) < had);
  const refused = way.approvals.find((call) => !result(call).ok) ?? tries[0]?.sale;
  const refusal = sold === tries[0] || !refused ? undefined : whyRefused(result(refused));
  if (!sold) return { share: 0, failure: refusal };

  const [left = 0n, quoteHas = 0n, ...theyHave] = balances(sold.after);
  const moved = Number(((had - left) * BigInt(WHOLE)) / amount);
  // A token may cut a sale down to size, and not revert.
  const clamped = moved < sold.share - Math.min(SLACK, sold.share / 2) && sold.share > 1;
  const failure = clamped ? 'It does not revert, but only a part of the amount moves.' : refusal;
  if (clamped && moved === 0) return { share: 0, failure };

  const tax = lossOf(had - left, way.arrived?.(result(sold.sale)) ?? sum(theyHave) - sum(theyHad));
  const due = worth && worth * Math.min(sold.share / WHOLE, Number(had - left) / Number(amount));
  const paid = due ? Number(quoteHas - quoteHad) / due : 1;
  const robbed = paid < (1 - tax) * (1 - ORDINARY_SHORTFALL);
  return {
    share: (clamped ? moved : sold.share) / WHOLE,
    tax: robbed ? Math.round((1 - paid) * 1e4) / 1e4 : tax,
    failure,
  };
}

/** The largest sale that goes through, and why not all. */
export async function measureSale(subject: Subject, holder: Holder, way: Way, delay: Delay): Promise<Sale> {
  let best = await trySales(subject, holder, way, delay, [WHOLE]);
  const { failure } = best;
  for (const step of best.share === 1 ? [] : STEPS) {
    const floor = Math.round(best.share * WHOLE);
    const shares = Array.from({ length: 9 }, (_, index) => floor + (9 - index) * step).filter((share) => share < WHOLE);
    const finer = shares.length > 0 ? await trySales(subject, holder, way, delay, shares) : best;
    if (finer.share > best.share) best = finer;
  }
  return { ...best, failure };
}
