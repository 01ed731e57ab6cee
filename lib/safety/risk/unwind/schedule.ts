import { amountText } from '@/lib/transactions/text';
import { withInterest } from '../loans/interest';
import type { Deposit } from '../loans/types';
import { holdingOf, type Position } from '../positions';
import type { Category } from './categories';
import { closeLoan, withdrawAll, type Closing } from './close-loan';
import type { Ledger } from './ledger';

/** Something that the steps leave in place, and why. */
export interface Leftover {
  position: Position;
  /** Its debt stays too. */
  owes: boolean;
  reason: string;
}

export interface Schedule {
  ledger: Ledger;
  leftovers: Leftover[];
}

export interface Selection {
  /** By default, all. */
  category?: Category;
  /** Leaves alone what is lent out and backs no debt. */
  keepDeposits?: boolean;
}

type Open = Closing & { position: Position };

const lentOut = ({ position }: Open, assets: Deposit[]): Leftover[] =>
  assets.map(({ amount, token }) => ({
    position,
    owes: false,
    reason: `${amountText(amount, token)} stays in ${position.name}, which has lent it out.`,
  }));

function stuck(ledger: Ledger, { position, loan }: Open): Leftover {
  const lacking = loan.debt
    .map(({ token, amount }) => ({ token, amount: withInterest(amount) - ledger.sureOf(token) }))
    .filter(({ amount }) => amount > 0n)
    .map(({ amount, token }) => amountText(amount, token));
  const cause = 'too little of its collateral can be withdrawn, or sold on Uniswap V3, to make up for that';
  return {
    position,
    owes: true,
    reason: `${loan.name} cannot be closed: the wallet is ${lacking.join(' and ')} short, and ${cause}.`,
  };
}

/**
 * First whatever only pays, since that funds the rest, and since a sale would move the prices that it counts on. Then
 * the loans in the order given. One that cannot be closed yet is tried again once another has freed its collateral.
 */
export function schedule(
  start: Ledger,
  positions: readonly Position[],
  { category, keepDeposits }: Selection,
): Schedule {
  let ledger = start.copy();
  const isWanted = (each: { category: Category }): boolean => category === undefined || each.category === category;
  const exits = positions.flatMap((position) => position.exit?.(ledger.terms) ?? []).filter(isWanted);
  for (const exit of exits.sort((a, b) => Number(b.category === 'orders') - Number(a.category === 'orders')))
    ledger.exit(exit);

  const open = positions
    .flatMap((position): Open[] => {
      const { loan, looped } = position;
      const dollarsOf: Closing['dollarsOf'] = (token) => holdingOf(position, token)?.price;
      return loan ? [{ position, loan, dollarsOf, category: looped ? 'loops' : 'lending' }] : [];
    })
    .filter(isWanted);
  const leftovers = (keepDeposits ? [] : open).flatMap((each) =>
    lentOut(
      each,
      each.loan.deposits.flatMap((asset) => withdrawAll(ledger, each, asset)),
    ),
  );

  for (let index = 0; index < open.length; index++) {
    const next = open[index];
    const closed = next && closeLoan(ledger, next);
    if (!closed) continue;
    ledger = closed.ledger;
    leftovers.push(...lentOut(next, closed.left));
    open.splice(index, 1);
    index = -1;
  }
  return { ledger, leftovers: [...open.map((each) => stuck(ledger, each)), ...leftovers] };
}
