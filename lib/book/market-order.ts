import { largestThatFits, sum } from '@/lib/amounts/search';
import type { Side } from '@/lib/analytics/types';
import { TidemarkError } from '@/lib/errors';
import { isExactInput, leastAfterSlippage, mostAfterSlippage, type MarketOrder } from '@/lib/transactions/trade';
import { draftCalls, type Draft, type DraftContext } from './draft';
import { opposite } from './events';
import { gives, offersOn, scale, wants, type BookCall } from './matching';

/**
 * The `pay_amt` with which `sellAllAmount` spends as much of `amount` as it can, and no more. The contract rounds
 * twice on the last offer, so `amount` itself may spend a unit less, spend more, or revert on a slice that costs 0.
 */
function payToSpend({ book }: DraftContext, side: Side, amount: bigint): bigint {
  let left = amount;
  for (const offer of offersOn(book, opposite(side))) {
    if (left >= wants(offer)) {
      left -= wants(offer);
      continue;
    }
    const costOf = (pay: bigint): bigint => (scale(pay, gives(offer), wants(offer)) * wants(offer)) / gives(offer);
    const rest = left;
    const best = largestThatFits(wants(offer) - 1n, (pay) => costOf(pay) <= rest);
    if (costOf(best) === 0n) return amount - rest;
    return costOf(best) === costOf(rest) ? amount : amount - rest + best;
  }
  return amount;
}

/** A call that trades `amount` at any price, to learn what the book gives before a limit is put on it. */
export function unlimitedSweep(context: DraftContext, side: Side, amount: bigint, exactInput: boolean): BookCall {
  if (exactInput) return { name: 'sellAllAmount', side, pay: payToSpend(context, side, amount), least: 0n };
  return { name: 'buyAllAmount', side, buy: amount, most: 2n ** 255n };
}

export function withLimit(sweep: BookCall, limit: bigint): BookCall {
  if (sweep.name === 'sellAllAmount') return { ...sweep, least: limit };
  return sweep.name === 'buyAllAmount' ? { ...sweep, most: limit } : sweep;
}

/** Fills whole or not at all, within the slippage limit of what the book gives now. */
export function draftMarketOrder(context: DraftContext, order: MarketOrder): Draft {
  const { side, amount, slippageBps } = order;
  const makers = offersOn(context.book, opposite(side));
  const exactInput = isExactInput(order);
  if (makers.length === 0) {
    throw new TidemarkError('INSUFFICIENT_LIQUIDITY', `The book has no ${side === 'buy' ? 'asks' : 'bids'}.`);
  }
  if (amount > sum(makers.map(exactInput ? wants : gives))) {
    throw new TidemarkError('INSUFFICIENT_LIQUIDITY', 'The book is too thin for this size.');
  }
  const sweep = unlimitedSweep(context, side, amount, exactInput);
  const { counted, fills } = draftCalls(context, side, [sweep]);
  if (fills.length === 0) throw new TidemarkError('BELOW_MINIMUM', 'This size is too small to trade.');
  const limit = (exactInput ? leastAfterSlippage : mostAfterSlippage)(counted, slippageBps);
  return draftCalls(context, side, [withLimit(sweep, limit)]);
}
