import { amountToNumber } from '@/lib/amounts/price';
import { larger, largestThatFits, smaller } from '@/lib/amounts/search';
import type { Token } from '@/lib/networks/types';
import { sameToken } from '@/lib/pools/pool';
import { ETHER } from '@/lib/transactions/balances';
import { amountText } from '@/lib/transactions/text';
import { wrapStep } from '@/lib/transactions/wrap';
import { WAD } from '../health';
import { isWrappedEther } from '../loans/funds';
import { interestMargin } from '../loans/interest';
import type { Collateral, Debt, Deposit, Loan, LoanBalances } from '../loans/types';
import { less, repriced } from '../loans/what-if';
import type { Category } from './categories';
import { chooseSale, type Sale } from './funding';
import type { Ledger } from './ledger';

/**
 * Withdrawing before repaying lowers a loan's health. These are tried in turn: the least health that a withdrawal may
 * leave, in thousandths, and the rounds that it may take before a lower one is preferred.
 */
const ATTEMPTS = [
  { floor: 1100n, rounds: 8 },
  { floor: 1050n, rounds: 12 },
  { floor: 1020n, rounds: 20 },
  { floor: 1005n, rounds: 40 },
];

/** A part of a debt smaller than one in this many is not worth a transaction. */
const DUST = 100_000n;
const DENT_SCALE = 1_000_000;

export interface Closing {
  loan: Loan;
  category: Category;
  dollarsOf: (token: Token) => number | undefined;
}

const find = <Asset extends Deposit>(assets: readonly Asset[], token: Token): Asset | undefined =>
  assets.find((asset) => sameToken(asset.token, token));

/** Takes out all of an asset, or what the protocol has at hand. Returns why any of it has to stay. */
export function withdrawAll(ledger: Ledger, { loan, category }: Closing, asset: Deposit): string[] {
  const { token, amount, available = amount } = asset;
  const taken = smaller(amount, available);
  const step = loan.rules.withdraw(asset, taken === amount ? 'all' : taken);
  const stays = (left: bigint): string => `${amountText(left, token)} stays in ${loan.name}`;
  const refusal = ledger.refusalOf(step);
  if (refusal) return [`${stays(amount)}. ${refusal}`];
  const margin = interestMargin(find([...loan.collateral, ...loan.deposits], token)?.amount ?? amount);
  const movement = { token, expected: taken, worst: larger(0n, taken - margin), tolerance: margin };
  if (taken > 0n) ledger.record({ category, step, dispensable: true }, movement);
  return taken < amount ? [`${stays(amount - taken)}, which has lent it out or paused it.`] : [];
}

/** One attempt to repay a loan, from the wallet first and then by selling its collateral, round by round. */
class Repayer {
  collateral: Collateral[];
  debt: Debt[];
  /** What may still be sold: no more of a token than the loan holds, even where the wallet advances it. */
  #sellable: Collateral[];

  constructor(
    readonly ledger: Ledger,
    private readonly closing: Closing,
    private readonly floor: bigint,
  ) {
    [this.collateral, this.debt, this.#sellable] = [
      closing.loan.collateral,
      closing.loan.debt,
      closing.loan.collateral,
    ];
  }

  /** False if the debt cannot be brought down any further. */
  round(): boolean {
    for (const each of this.debt) this.#wrapFor(each);
    const [debt] = this.debt.filter((each) => this.#shortOf(each) > 0n);
    // Selling what the wallet holds of the collateral's token saves withdrawing it first.
    const advance = debt && this.#sale(debt, () => 0n);
    if (debt && advance?.swap.received === this.#shortOf(debt)) this.#sell(advance);
    const paid = this.debt.map((each) => this.#repay(each)).includes(true);
    return this.debt.length === 0 || this.debt.some((each) => this.#raise(each)) || paid;
  }

  /** Interest runs on all that was owed at the start, however much is repaid on the way. */
  #marginOf({ token }: Debt): bigint {
    return interestMargin(find(this.closing.loan.debt, token)?.amount ?? 0n);
  }

  #shortOf(debt: Debt): bigint {
    return debt.amount + this.#marginOf(debt) - this.ledger.sureOf(debt.token);
  }

  #wrapFor(debt: Debt): void {
    const { network, account } = this.ledger.terms;
    const amount = smaller(this.#shortOf(debt), this.ledger.sureOf(ETHER));
    if (amount <= 0n || !isWrappedEther(network, debt.token)) return;
    this.ledger.record(
      { category: this.closing.category, step: wrapStep(network, account, 'wrap', amount) },
      { token: ETHER, expected: -amount, worst: -amount },
      { token: debt.token, expected: amount, worst: amount },
    );
  }

  #repay(debt: Debt): boolean {
    const [{ loan, category }, { token }] = [this.closing, debt];
    const whole = this.#shortOf(debt) <= 0n;
    // A part must stay below the debt, which may be all that the wallet covers.
    const most = whole ? debt.amount + this.#marginOf(debt) : smaller(this.ledger.sureOf(token), debt.amount - 1n);
    if (!whole && (most * DUST < debt.amount || most <= this.#marginOf(debt))) return false;
    const { step, left } = whole
      ? { step: loan.rules.repay(debt, 'all'), left: undefined }
      : loan.rules.repayPart(debt, most);
    const paid = debt.amount - (left?.amount ?? 0n);
    const { spender, spenderName } = loan.rules;
    const spends = { network: loan.network, token, amount: most, spender, spenderName };
    this.ledger.record(
      { category, step, spends },
      { token, expected: -paid, worst: -most, tolerance: whole ? this.#marginOf(debt) : 0n },
    );
    this.debt = this.debt.flatMap((each) => (each === debt ? (left ?? []) : each));
    this.#restock(token, paid);
    return true;
  }

  /** Puts more of the token owed in the wallet. */
  #raise(debt: Debt): boolean {
    if (this.collateral.some((asset) => asset.goesFirst && this.#clear(asset))) return true;
    const same = find(this.collateral, debt.token);
    const amount = same ? smaller(this.#withdrawable(same), this.#shortOf(debt)) : 0n;
    if (same && amount * DUST >= this.#shortOf(debt)) {
      this.#withdraw(same, amount);
      return true;
    }
    const sale = this.#sale(debt, (asset) => this.#withdrawable(asset));
    if (sale) this.#sell(sale);
    return sale !== undefined;
  }

  /** Withdraws all of an asset that bars the way for the others, if the loan can do without it. */
  #clear(asset: Collateral): boolean {
    if (this.#withdrawable(asset) < asset.amount || withdrawAll(this.ledger, this.closing, asset).length > 0)
      return false;
    this.#release(asset, asset.amount);
    return true;
  }

  #sale(debt: Debt, withdrawable: (asset: Collateral) => bigint): Sale | undefined {
    const budgets = this.#sellable
      .filter(({ token }) => !sameToken(token, debt.token))
      .map((asset) => {
        const pledged = find(this.collateral, asset.token);
        const reachable = this.ledger.sureOf(asset.token) + (pledged ? withdrawable(pledged) : 0n);
        return { asset, budget: smaller(asset.amount, reachable) };
      });
    return chooseSale(this.ledger, budgets, debt, this.#shortOf(debt));
  }

  #sell({ asset: { token }, swap, most, discount }: Sale): void {
    const { ledger, closing } = this;
    const [pledged, lacking] = [find(this.collateral, token), most - ledger.sureOf(token)];
    if (pledged && lacking > 0n) this.#withdraw(pledged, lacking);
    const price = closing.dollarsOf(token);
    ledger.swap(closing.category, swap, price && price * amountToNumber(swap.paid, token.decimals));
    ledger.worstDiscount = Math.max(ledger.worstDiscount, discount);
    this.#sellable = less(this.#sellable, token, swap.paid);
  }

  /** With the debt's interest, and with prices as low as the plan's own sales may have pushed them. */
  #healthWithout(asset: Collateral, amount: bigint): bigint {
    const balances: LoanBalances = {
      collateral: less(this.collateral, asset.token, amount),
      debt: this.debt.map((debt) => ({ ...debt, amount: debt.amount + this.#marginOf(debt) })),
    };
    const dented = repriced(balances, ({ token, price }) => {
      const dent = find(this.debt, token) ? 1 : this.ledger.dentOf(token);
      return (price.numerator * BigInt(Math.floor(dent * DENT_SCALE))) / BigInt(DENT_SCALE);
    });
    const health = this.closing.loan.rules.healthOf(dented);
    return typeof health === 'bigint' ? health : 0n;
  }

  #withdrawable(asset: Collateral): bigint {
    if (!asset.goesFirst && this.collateral.some(({ goesFirst }) => goesFirst)) return 0n;
    const most = smaller(asset.amount, asset.available ?? asset.amount);
    return largestThatFits(most, (amount) => this.#healthWithout(asset, amount) >= this.floor);
  }

  #withdraw(asset: Collateral, amount: bigint): void {
    const { loan, category } = this.closing;
    this.ledger.record(
      { category, step: loan.rules.withdraw(asset, amount) },
      { token: asset.token, expected: amount, worst: amount },
    );
    this.#release(asset, amount);
  }

  #release(asset: Collateral, amount: bigint): void {
    const health = this.#healthWithout(asset, amount);
    this.ledger.lowestHealth = smaller(this.ledger.lowestHealth ?? health, health);
    this.collateral = less(this.collateral, asset.token, amount);
    this.#restock(asset.token, -amount);
  }

  /** Repaying adds to what the protocol has at hand, and withdrawing takes from it. */
  #restock(token: Token, change: bigint): void {
    this.collateral = this.collateral.map((asset) =>
      sameToken(asset.token, token) && asset.available !== undefined
        ? { ...asset, available: asset.available + change }
        : asset,
    );
  }
}

/**
 * A ledger in which the loan is repaid and its collateral withdrawn, with why any collateral has to stay. Undefined
 * if there is no way.
 */
export function closeLoan(ledger: Ledger, closing: Closing): { ledger: Ledger; left: string[] } | undefined {
  for (const { floor, rounds } of ATTEMPTS) {
    const repayer = new Repayer(ledger.copy(), closing, (floor * WAD) / 1000n);
    for (let round = 0; repayer.debt.length > 0 && round <= rounds; round++) if (!repayer.round()) break;
    if (repayer.debt.length > 0) continue;
    const left = repayer.collateral.flatMap((asset) => withdrawAll(repayer.ledger, closing, asset));
    return { ledger: repayer.ledger, left };
  }
  return undefined;
}
