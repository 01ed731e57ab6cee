import { formatUnits } from 'viem';
import { priceToDecimal } from './format';
import { comparePrices, divide, pow10, type Price, type Rounding } from './price';

export type Parsed<T> =
  | { value: T; error?: undefined; readings?: undefined }
  /** `readings` are what an ambiguous text could mean, each written so that it has only one meaning. */
  | { value?: undefined; error: string; readings?: string[] };

/** The order book stores amounts in 128 bits. */
export const MAX_AMOUNT = 2n ** 128n - 1n;
const MAX_PRICE_PLACES = 36;
const MAX_LENGTH = 100;
const NOT_A_NUMBER = { error: 'Enter a number, such as 1234.56.' };

/** `digits / 10^places`, with no zeros at the end of the fraction. */
interface Decimal {
  digits: bigint;
  places: number;
}

/** Undoes the counted zeros of `formatPrice`, so that a figure copied from the page can be pasted. */
function expandZeros(text: string): string {
  return text.replace(/^0\.0([₀-₉]{1,2})/, (_, count: string) => `0.${'0'.repeat(Number(count.normalize('NFKC')))}`);
}

/** The digits before and after the decimal mark. A grouping mark counts only between groups of three. */
function splitDigits(text: string): [string, string] | undefined {
  const plain = /^(\d*)(?:[.,](\d*))?$/.exec(text);
  if (plain) return /\d/.test(text) ? [plain[1] ?? '', plain[2] ?? ''] : undefined;
  const grouped = /^([1-9]\d{0,2}([.,\s'’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/.exec(text);
  return grouped?.[1] ? [grouped[1].replace(/\D/g, ''), grouped[3] ?? ''] : undefined;
}

function parseDecimal(input: string): Parsed<Decimal> {
  const text = expandZeros(input.trim());
  if (text === '') return { error: 'Enter a number.' };
  if (text.length > MAX_LENGTH) return { error: 'This number has too many digits.' };
  if (/^[-−]/.test(text)) return { error: 'It cannot be negative.' };
  if (/^[1-9]\d{0,2},\d{3}$/.test(text)) {
    const readings = [text.replace(',', ''), text.replace(',', '.')];
    return { error: `${text} could mean ${readings.join(' or ')}.`, readings };
  }
  const [, mantissa = text, exponent = '0'] = /^(.*)e([+-]?\d{1,3})$/i.exec(text) ?? [];
  const parts = splitDigits(mantissa);
  if (!parts) return NOT_A_NUMBER;
  let digits = BigInt(parts.join(''));
  let places = parts[1].length - Number(exponent);
  if (places < 0) return { value: { digits: digits * pow10(-places), places: 0 } };
  for (; places > 0 && digits % 10n === 0n; places--) digits /= 10n;
  return { value: { digits, places } };
}

function parsePositive(text: string): Parsed<Decimal> {
  const parsed = parseDecimal(text);
  return parsed.value?.digits === 0n ? { error: 'It must be more than zero.' } : parsed;
}

/** A typed or pasted amount in base units. It is exact and above zero, or it is refused: nothing is rounded. */
export function parseAmount(text: string, { decimals }: { decimals: number }): Parsed<bigint> {
  const parsed = parsePositive(text);
  if (!parsed.value) return parsed;
  const { digits, places } = parsed.value;
  if (places > decimals) {
    return { error: decimals === 0 ? 'This token has whole units only.' : `Use at most ${decimals} decimal places.` };
  }
  const value = digits * pow10(decimals - places);
  return value > MAX_AMOUNT ? { error: 'This amount is too large.' } : { value };
}

export function parsePrice(text: string): Parsed<Price> {
  const parsed = parsePositive(text);
  if (!parsed.value) return parsed;
  const { digits, places } = parsed.value;
  if (places > MAX_PRICE_PLACES) return { error: `Use at most ${MAX_PRICE_PLACES} decimal places.` };
  if (digits / pow10(places) > MAX_AMOUNT) return { error: 'This price is too large.' };
  return { value: { numerator: digits, denominator: pow10(places) } };
}

/** A percentage from 0 to `most`, in basis points: "0.5" is 50. */
export function parseBasisPoints(text: string, most: number): Parsed<number> {
  const parsed = parseDecimal(text.replace(/%\s*$/, ''));
  if (!parsed.value) return parsed;
  const { digits, places } = parsed.value;
  if (places > 2) return { error: 'Use at most 2 decimal places.' };
  const value = digits * pow10(2 - places);
  return value > most ? { error: `It can be at most ${most / 100}%.` } : { value: Number(value) };
}

/** Text that `parseAmount` reads back as the same amount. */
export function amountToInput(amount: bigint, { decimals }: { decimals: number }): string {
  return formatUnits(amount, decimals);
}

/** Text for a price field: exact if the price ends within `exactDigits`, and otherwise rounded as told to `digits`. */
export function priceToInput(price: Price, rounding: Rounding, digits = 10, exactDigits = 18): string {
  const scaled = divide(price.numerator * pow10(MAX_PRICE_PLACES), price.denominator, 'down');
  const placesFor = (count: number): number =>
    Math.min(MAX_PRICE_PLACES, Math.max(0, MAX_PRICE_PLACES + count - scaled.toString().length));
  const long = priceToDecimal(price, placesFor(exactDigits), 'down');
  const { value } = parsePrice(long);
  return value && comparePrices(value, price) === 0 ? long : priceToDecimal(price, placesFor(digits), rounding);
}
