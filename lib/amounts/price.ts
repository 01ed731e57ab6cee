/** Quote per base in whole tokens, as an exact fraction. */
export interface Price {
  numerator: bigint;
  denominator: bigint;
}

export interface Pair {
  base: { decimals: number };
  quote: { decimals: number };
}

export type Rounding = 'down' | 'up';

/** Basis points in a whole. */
export const BPS = 10_000n;

export const pow10 = (exponent: number): bigint => 10n ** BigInt(exponent);

/** For values that are not negative. */
export function divide(numerator: bigint, denominator: bigint, rounding: Rounding): bigint {
  return (rounding === 'up' ? numerator + denominator - 1n : numerator) / denominator;
}

export function priceOf(pair: Pair, baseAmount: bigint, quoteAmount: bigint): Price {
  return { numerator: quoteAmount * pow10(pair.base.decimals), denominator: baseAmount * pow10(pair.quote.decimals) };
}

export function comparePrices(a: Price, b: Price): -1 | 0 | 1 {
  const difference = a.numerator * b.denominator - b.numerator * a.denominator;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

export function middleOf(a: Price, b: Price): Price {
  const numerator = a.numerator * b.denominator + b.numerator * a.denominator;
  return { numerator, denominator: 2n * a.denominator * b.denominator };
}

/** What `baseAmount` is worth at `price`, in base units of the quote token. */
export function quoteFor(pair: Pair, baseAmount: bigint, price: Price, rounding: Rounding): bigint {
  const numerator = baseAmount * price.numerator * pow10(pair.quote.decimals);
  return divide(numerator, price.denominator * pow10(pair.base.decimals), rounding);
}

/** What `quoteAmount` is worth at `price`, in base units of the base token. */
export function baseFor(pair: Pair, quoteAmount: bigint, price: Price, rounding: Rounding): bigint {
  const numerator = quoteAmount * price.denominator * pow10(pair.base.decimals);
  return divide(numerator, price.numerator * pow10(pair.quote.decimals), rounding);
}

/** For drawing and statistics, never for an order. */
export function priceToNumber({ numerator, denominator }: Price): number {
  const rough = Number(numerator) / Number(denominator);
  if (rough === 0 || !Number.isFinite(rough)) return rough;
  // Dividing the integers first rounds once rather than three times, so that 1999 does not come out as 1998.9999….
  const shift = Math.max(0, 80 - Math.floor(Math.log2(Math.abs(rough))));
  return Number((numerator << BigInt(shift)) / denominator) / 2 ** shift;
}

/** Whole tokens, for drawing and statistics, never for an order. */
export function amountToNumber(amount: bigint, decimals: number): number {
  return Number(amount) / 10 ** decimals;
}
