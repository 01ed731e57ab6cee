import { BPS, divide, priceToNumber, type Price } from '@/lib/amounts/price';
import type { Side } from '@/lib/analytics/types';
import { TidemarkError } from '@/lib/errors';
import type { Token } from '@/lib/networks/types';
import { priceText } from './text';

export interface TokenPair {
  base: Token;
  quote: Token;
}

/** An order to trade now, on the book or in a pool. */
export interface MarketOrder {
  side: Side;
  /** The exact side of the trade, in the token that `unit` names. */
  amount: bigint;
  unit: 'base' | 'quote';
  /** How much worse than quoted the other side may turn out, in basis points. */
  slippageBps: number;
}

export const DEFAULT_SLIPPAGE_BPS = 50;
export const MAX_SLIPPAGE_BPS = 5000;

export const paidToken = ({ base, quote }: TokenPair, side: Side): Token => (side === 'buy' ? quote : base);
export const boughtToken = ({ base, quote }: TokenPair, side: Side): Token => (side === 'buy' ? base : quote);

/** True when the order fixes what is paid, and false when it fixes what is received. */
export function isExactInput({ side, unit }: Pick<MarketOrder, 'side' | 'unit'>): boolean {
  return (side === 'sell') === (unit === 'base');
}

export function checkMarketOrder({ amount, slippageBps }: MarketOrder): void {
  if (amount <= 0n) throw new TidemarkError('INVALID_INPUT', 'The amount must be more than zero.');
  checkSlippage(slippageBps);
}

export function checkSlippage(slippageBps: number): void {
  if (!Number.isInteger(slippageBps) || slippageBps < 0 || slippageBps > MAX_SLIPPAGE_BPS) {
    throw new TidemarkError('INVALID_INPUT', `Slippage must be from 0 to ${MAX_SLIPPAGE_BPS} whole basis points.`);
  }
}

export const leastAfterSlippage = (amount: bigint, bps: number): bigint =>
  divide(amount * (BPS - BigInt(bps)), BPS, 'up');
export const mostAfterSlippage = (amount: bigint, bps: number): bigint => (amount * (BPS + BigInt(bps))) / BPS;

/** The fraction by which `price` is worse for the trader than `reference`; negative if it is better. */
export function howMuchWorse(side: Side, price: Price, reference: Price): number {
  const excess = price.numerator * reference.denominator - reference.numerator * price.denominator;
  const denominator = reference.numerator * price.denominator;
  return priceToNumber({ numerator: side === 'buy' ? excess : -excess, denominator });
}

/** What the trader must accept before signing, when `price` is more than 5% worse than the market. */
export function badPriceConfirmation(pair: TokenPair, side: Side, price: Price, market?: Price): string | undefined {
  const worse = market ? howMuchWorse(side, price, market) : 0;
  if (!market || worse <= 0.05) return undefined;
  const direction = side === 'buy' ? 'above' : 'below';
  return `I accept a price as far as ${(worse * 100).toFixed(1)}% ${direction} the market's ${priceText(market, pair)}.`;
}

export function unlistedWarnings({ base, quote }: TokenPair): string[] {
  return [base, quote]
    .filter((token) => token.unlisted)
    .map(
      ({ symbol, address }) => `${symbol} at ${address} is not a listed token. Anyone can make one with any symbol.`,
    );
}
