import { quoteFor, type Pair, type Price } from '@/lib/amounts/price';
import type { MarketOrder } from '@/lib/transactions/trade';

interface Mix {
  base: bigint;
  quote: bigint;
}

/** A shortfall below one part in this many is not worth a swap's gas. */
const LEAST_SHARE = 100n;

/** The swap at `price` that leaves `held` in the proportions of `wanted`, if one is worth making. */
export function swapToMix(
  pair: Pair,
  price: Price,
  held: Mix,
  wanted: Mix,
): Omit<MarketOrder, 'slippageBps'> | undefined {
  const worth = (base: bigint): bigint => quoteFor(pair, base, price, 'down');
  const [whole, wantedWhole] = [worth(held.base) + held.quote, worth(wanted.base) + wanted.quote];
  if (wantedWhole === 0n) return undefined;
  const spareQuote = held.quote - (whole * wanted.quote) / wantedWhole;
  const spareBase = held.base - (whole * wanted.base) / wantedWhole;
  if (spareQuote * LEAST_SHARE > worth(held.base)) return { side: 'buy', unit: 'quote', amount: spareQuote };
  return worth(spareBase) * LEAST_SHARE > held.quote ? { side: 'sell', unit: 'base', amount: spareBase } : undefined;
}
