import { amountToNumber, priceToNumber, type Price } from '@/lib/amounts/price';
import { largestThatFits } from '@/lib/amounts/search';
import type { Token } from '@/lib/networks/types';
import { sameToken } from '@/lib/pools/pool';
import { distinct } from '@/lib/portfolio/pairs';
import { isLiquidatable } from '../health';
import { withInterest } from './interest';
import type { Debt, Loan, LoanAsset, LoanBalances } from './types';

/** The price of one token at which a loan is liquidated, while all others stay where they are. */
export interface LiquidationPrice {
  token: Token;
  /** The last price at which the loan is safe, to the oracle's last digit. */
  price: Price;
  now: Price;
  /** On which side of `price` it can be liquidated. */
  direction: 'below' | 'above';
  /** From now to there, as a fraction. */
  change: number;
}

export interface Payment {
  debt: Debt;
  amount: bigint | 'all';
}

/** A rise beyond this many times the price is not looked for. */
const HIGHEST_MULTIPLE = 1000n;

/** In the loan's unit. For showing and choosing, never for an amount. */
export const worthOf = (assets: readonly LoanAsset[]): number =>
  assets.reduce(
    (total, { token, amount, price }) => total + amountToNumber(amount, token.decimals) * priceToNumber(price),
    0,
  );

/** With each oracle answer replaced. */
export function repriced({ collateral, debt }: LoanBalances, answer: (asset: LoanAsset) => bigint): LoanBalances {
  const reprice = <Asset extends LoanAsset>(asset: Asset): Asset => ({
    ...asset,
    price: { ...asset.price, numerator: answer(asset) },
  });
  return { collateral: collateral.map(reprice), debt: debt.map(reprice) };
}

/** With `amount` less of one token. One of which nothing is left is dropped. */
export function less<Asset extends LoanAsset>(assets: readonly Asset[], token: Token, amount: bigint | 'all'): Asset[] {
  return assets.flatMap((asset) => {
    if (!sameToken(asset.token, token)) return asset;
    return amount === 'all' || amount >= asset.amount ? [] : { ...asset, amount: asset.amount - amount };
  });
}

/** The part of its debt that a payment covers. */
export const paidOf = ({ debt, amount }: Payment): Debt => (amount === 'all' ? debt : { ...debt, amount });

export const afterPayments = ({ collateral, debt }: LoanBalances, payments: readonly Payment[]): LoanBalances => ({
  collateral,
  debt: payments.reduce((owed, payment) => less(owed, payment.debt.token, payment.amount), debt),
});

/** The debt as a share of the collateral, and the share at which it is liquidated. Absent without both. */
export function loanToValue({ collateral, debt, health }: Loan): { ltv: number; limit: number } | undefined {
  const pledged = worthOf(collateral);
  if (typeof health !== 'bigint' || pledged === 0) return undefined;
  const limit = collateral.reduce((total, asset) => total + (worthOf([asset]) * Number(asset.threshold)) / 1e18, 0);
  return { ltv: worthOf(debt) / pledged, limit: limit / pledged };
}

/** Nearest first. A token has none if its price alone cannot decide the matter. */
export function liquidationPrices(loan: Loan): LiquidationPrice[] {
  if (typeof loan.health !== 'bigint') return [];
  const assets = distinct<LoanAsset>([...loan.collateral, ...loan.debt], ({ token }) => token.address.toLowerCase());
  const found = assets.flatMap(({ token, price: now }): LiquidationPrice[] => {
    if (now.numerator === 0n || (loan.unit !== 'USD' && sameToken(loan.unit, token))) return [];
    const failsAt = (answer: bigint): boolean =>
      isLiquidatable(
        loan.rules.healthOf(
          repriced(loan, (asset) => (sameToken(asset.token, token) ? answer : asset.price.numerator)),
        ),
      );
    const highest = now.numerator * HIGHEST_MULTIPLE;
    const failsLow = failsAt(now.numerator / HIGHEST_MULTIPLE ** 2n + 1n);
    if (failsLow === failsAt(highest)) return [];
    const last = largestThatFits(highest, (answer) => failsAt(answer) === failsLow);
    const price = { ...now, numerator: failsLow ? last + 1n : last };
    const change = priceToNumber(price) / priceToNumber(now) - 1;
    return [{ token, price, now, change, direction: failsLow ? 'below' : 'above' }];
  });
  return found.sort((a, b) => Math.abs(a.change) - Math.abs(b.change));
}

/**
 * The least payments that bring a loan to `target` and keep it there while they are mined, largest debt first.
 * Undefined if `mostOf` each debt is not enough.
 */
export function paymentsToReach(
  loan: Loan,
  target: bigint,
  mostOf: (debt: Debt) => bigint = ({ amount }) => amount,
): Payment[] | undefined {
  const grown = { ...loan, debt: loan.debt.map((debt) => ({ ...debt, amount: withInterest(debt.amount) })) };
  const reaches = (payments: Payment[]): boolean => {
    const health = loan.rules.healthOf(afterPayments(grown, payments));
    return typeof health === 'bigint' ? health >= target : health === 'no-debt';
  };
  const payments: Payment[] = [];
  for (const debt of [...loan.debt].sort((a, b) => worthOf([b]) - worthOf([a]))) {
    const most = mostOf(debt);
    if (most === 0n) continue;
    const paying = (amount: bigint): Payment => ({ debt, amount: amount >= debt.amount ? 'all' : amount });
    const tooLittle = largestThatFits(most, (amount) => !reaches([...payments, paying(amount)]));
    if (tooLittle < most) return [...payments, paying(tooLittle + 1n)];
    payments.push(paying(most));
  }
  return undefined;
}

/** Said wherever a figure is worked out for a loan whose own health could not be reproduced. */
export const approximationWarnings = (loans: readonly Loan[]): string[] =>
  loans
    .filter(({ approximate }) => approximate)
    .map(
      ({ name }) =>
        `${name} counts health in a way that Tidemark does not match exactly, so what it foresees is approximate.`,
    );
