import { largestThatFits } from '@/lib/amounts/search';
import type { Collateral, Debt } from '../loans/types';
import { worthOf } from '../loans/what-if';
import { mostPaidFor, type Ledger } from './ledger';
import { bestSwap, type Swap } from './swaps';

/** A way to turn some collateral into the token owed. */
export interface Sale {
  asset: Collateral;
  swap: Swap;
  /** The most of the collateral's token that it takes. */
  most: bigint;
  /** By how much it falls short of the loan's oracle, as a fraction. */
  discount: number;
}

/** A sale is sized to one of this many parts of what is wanted. */
const PARTS = 1n << 20n;
/** A cheaper sale is preferred to the largest only if it raises at least this share of it. */
const WORTH_A_ROUND = 10n;

function largestSale({ terms, pools }: Ledger, asset: Collateral, budget: bigint, debt: Debt, wanted: bigint): Sale[] {
  const swapFor = (parts: bigint): Swap | undefined => {
    const received = (wanted * parts) / PARTS;
    const swap = received > 0n ? bestSwap(terms.network, pools, asset.token, debt.token, received) : undefined;
    return swap && mostPaidFor(swap, terms.slippageBps) <= budget ? swap : undefined;
  };
  if (budget === 0n) return [];
  const swap = swapFor(PARTS) ?? swapFor(largestThatFits(PARTS, (parts) => swapFor(parts) !== undefined));
  if (!swap) return [];
  const given = worthOf([{ ...asset, amount: swap.paid }]);
  const discount = given > 0 ? 1 - worthOf([{ ...debt, amount: swap.received }]) / given : 0;
  return [{ asset, swap, most: mostPaidFor(swap, terms.slippageBps), discount }];
}

/** The best sale towards `wanted` of the token owed, given how much of each collateral may be sold. */
export function chooseSale(
  ledger: Ledger,
  budgets: readonly { asset: Collateral; budget: bigint }[],
  debt: Debt,
  wanted: bigint,
): Sale | undefined {
  const sales = budgets.flatMap(({ asset, budget }) => largestSale(ledger, asset, budget, debt, wanted));
  return sales
    .filter((sale) => sales.every(({ swap }) => sale.swap.received * WORTH_A_ROUND >= swap.received))
    .sort((a, b) => a.discount - b.discount)[0];
}
