import { formatUnits } from 'viem';
import { z } from 'zod';
import { priceToInput } from '@/lib/amounts/parse';
import type { Price, Rounding } from '@/lib/amounts/price';
import type { Token } from '@/lib/networks/types';
import type { TokenPair } from '@/lib/transactions/trade';

export const address = z.string().regex(/^0x[\da-fA-F]{40}$/);
export const hex = z.string().regex(/^0x[\da-fA-F]*$/);
/** A price, or an amount in whole tokens. */
export const decimal = z.string().regex(/^-?\d+(\.\d+)?$/);
/** An integer that may not fit a float, such as an id or wei. */
export const integer = z.string().regex(/^-?\d+$/);
/** A statistic. Null is unknown, never zero. */
export const figure = z.number().nullable();
export const side = z.enum(['buy', 'sell']);
export const time = z.int().describe('Unix seconds.');

export const token = z.object({
  symbol: z.string().describe('Of an unlisted token, whatever its contract claims.'),
  address,
  decimals: z.int(),
  listed: z.boolean(),
});

export function toToken({ symbol, address, decimals, unlisted }: Token): z.input<typeof token> {
  return { symbol, address, decimals, listed: !unlisted };
}

export const toAmount = (amount: bigint, { decimals }: { decimals: number }): string => formatUnits(amount, decimals);

/** Exact if it ends within 18 significant digits, and rounded to them otherwise. */
export const toPrice = (price: Price, rounding: Rounding = 'down'): string => priceToInput(price, rounding, 18);

export const toFigure = (value: number | null | undefined): number | null =>
  typeof value === 'number' && Number.isFinite(value) ? value : null;

/** A float, such as a candle's price or a dollar value, with the same digits but no exponent. */
export function floatToDecimal(value: number): string {
  const [mantissa = '', exponent = ''] = value.toExponential().split('e');
  const places = (mantissa.split('.')[1]?.length ?? 0) - Number(exponent);
  return formatUnits(BigInt(mantissa.replace('.', '')) * 10n ** BigInt(Math.max(0, -places)), Math.max(0, places));
}

/** A price that is known only as a float, without the last digits, which are noise. */
export const toFloatPrice = (price: number): string => floatToDecimal(Number(price.toPrecision(15)));

export function toDecimalOrNull(value: number | null | undefined): string | null {
  const known = toFigure(value);
  return known === null ? null : floatToDecimal(known);
}

/** To the cent, since more digits would be a float's noise. Less than a dollar keeps three digits, and so is never zero. */
export const toUsd = (value: number): string =>
  floatToDecimal(Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2)));

export function toUsdOrNull(value: number | undefined): string | null {
  const known = toFigure(value);
  return known === null ? null : toUsd(known);
}

export const toAmountOrNull = (amount: bigint | undefined, unit: { decimals: number }): string | null =>
  amount === undefined ? null : toAmount(amount, unit);

/** An amount of each of a market's two tokens. */
export const amounts = z.object({ base: decimal, quote: decimal });

export function toAmounts(both: { base: bigint; quote: bigint }, pair: TokenPair): z.input<typeof amounts> {
  return { base: toAmount(both.base, pair.base), quote: toAmount(both.quote, pair.quote) };
}

export const complete = z.boolean().describe('False when the history could not all be read. `meta.warnings` says why.');

export const next = z.string().nullable().describe('The `cursor` of the next page. Null on the last.');
