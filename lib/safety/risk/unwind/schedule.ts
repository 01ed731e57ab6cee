import { amountText } from '@/lib/transactions/text';
import { withInterest } from '../loans/interest';
import { holdingOf, type Position } from '../positions';
import { CATEGORY_IDS, type Category } from './categories';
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

const staying = ({ position }: { position: Position }, reasons: string[]): Leftover[] =>
  reasons.map((reason) => ({ position, owes: false, reason }));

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
  const exits = positions.flatMap((position) => {
    const exit = position.exit?.(ledger.terms);
    return exit && isWanted(exit) ? [{ position, exit }] : [];
  });
  const leftovers: Leftover[] = [];
  for (const each of CATEGORY_IDS.flatMap((id) => exits.filter(({ exit }) => exit.category === id))) {
    const refusal = each.exit.steps.map((step) => ledger.refusalOf(step)).find(Boolean);
    if (refusal) leftovers.push(...staying(each, [`${each.position.name} stays. ${refusal}`]));
    else ledger.exit(each.exit);
  }

  const open = positions
    .flatMap((position): Open[] => {
      const { loan, looped } = position;
      const dollarsOf: Closing['dollarsOf'] = (token) => holdingOf(position, token)?.price;
      return loan ? [{ position, loan, dollarsOf, category: looped ? 'loops' : 'lending' }] : [];
    })
    .filter(isWanted);
  for (const each of keepDeposits ? [] : open) {
    for (const asset of each.loan.deposits) leftovers.push(...staying(each, withdrawAll(ledger, each, asset)));
  }

  for (let index = 0; index < open.length; index++) {
    const next = open[index];
    const closed = next && closeLoan(ledger, next);
    if (!closed) continue;
    ledger = closed.ledger;
    leftovers.push(...staying(next, closed.left));
    open.splice(index, 1);
    index = -1;
  }
  return { ledger, leftovers: [...open.map((each) => stuck(ledger, each)), ...leftovers] };
}
