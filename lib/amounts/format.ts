import { formatUnits } from 'viem';
import { divide, pow10, type Price, type Rounding } from './price';

/** Shown where a value is not known. Never a zero. */
export const UNKNOWN = '–';

const SUBSCRIPTS = '₀₁₂₃₄₅₆₇₈₉';
const PRICE_DIGITS = 6;
/** From this many zeros after the point, they are counted instead of written: 0.0₇259. */
const COUNTED_ZEROS = 5;

const group = (decimal: string): string => decimal.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

function countZeros(decimal: string): string {
  return decimal.replace(/^(-?0\.)(0+)(?=[1-9])/, (text, start: string, zeros: string) =>
    zeros.length < COUNTED_ZEROS
      ? text
      : `${start}0${String(zeros.length).replace(/\d/g, (d) => SUBSCRIPTS.charAt(+d))}`,
  );
}

/** The decimal places that show `digits` significant digits of `value`. */
const placesFor = (value: number, digits: number): number =>
  value === 0 ? 0 : Math.min(100, Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value)))));

/** The decimal places for a column of prices near `reference`. */
export function priceDecimals(reference: number): number {
  return Math.max(2, placesFor(reference, reference < 1e-4 ? PRICE_DIGITS - 1 : PRICE_DIGITS));
}

/** The decimal places for a column of base amounts priced near `reference`: a step is worth under one quote token. */
export function sizeDecimals(reference: number, tokenDecimals: number): number {
  return Math.min(tokenDecimals, Math.max(0, Math.ceil(Math.log10(reference || 1))));
}

/** A rounded figure. One that would round to zero gets the places it needs instead. */
export function formatNumber(value: number | null | undefined, decimals: number): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return UNKNOWN;
  if (Math.abs(value) >= 1e21) return value.toExponential(3);
  const vanishes = value !== 0 && Math.abs(value) < 10 ** -decimals;
  // A float has no more than 15 digits to show, whatever the column's precision.
  const places = vanishes ? placesFor(value, 2) : Math.min(decimals, placesFor(value || 1, 15));
  return countZeros(group(value.toFixed(places)));
}

export function formatPrice(value: number | null | undefined, decimals = priceDecimals(value ?? 0)): string {
  return formatNumber(value, decimals);
}

/** Every digit of an amount, for whatever is signed. */
export function formatExact(amount: bigint, decimals: number): string {
  return group(formatUnits(amount, decimals));
}

/** An amount cut, never rounded up, to `places`. One that would vanish keeps its first two digits. */
export function formatAmount(amount: bigint, decimals: number, places: number): string {
  const [whole = '', fraction = ''] = formatUnits(amount, decimals).split('.');
  const firstDigit = /[1-9]/.test(whole) ? -1 : fraction.search(/[1-9]/);
  const shown =
    firstDigit >= places ? fraction.slice(0, firstDigit + 2) : fraction.slice(0, places).padEnd(places, '0');
  return countZeros(group(shown ? `${whole}.${shown}` : whole));
}

/** A price as plain digits, as it would be typed: exact if `places` suffice, and rounded as told otherwise. */
export function priceToDecimal({ numerator, denominator }: Price, places: number, rounding: Rounding): string {
  return formatUnits(divide(numerator * pow10(places), denominator, rounding), places);
}

const compact = new Intl.NumberFormat('en-US', {
  notation: 'compact',
  minimumFractionDigits: 2,
  maximumFractionDigits: 2,
});

/** For volumes: 1.25M. Never for an amount being signed. */
export function formatCompact(value: number | null | undefined): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return UNKNOWN;
  return Math.abs(value) >= 1000 && Math.abs(value) < 1e15 ? compact.format(value) : formatNumber(value, 2);
}

/** A fraction as a percentage: 0.0125 is 1.25%, or +1.25% when signed. */
export function formatPercent(fraction: number | null | undefined, { signed = false, decimals = 2 } = {}): string {
  if (fraction === null || fraction === undefined || !Number.isFinite(fraction)) return UNKNOWN;
  return `${signed && fraction > 0 ? '+' : ''}${formatNumber(fraction * 100, decimals)}%`;
}

export function shortAddress(address: string): string {
  return `${address.slice(0, 6)}…${address.slice(-4)}`;
}
