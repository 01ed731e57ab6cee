import { parsePrice, priceToInput, type Parsed } from '@/lib/amounts/parse';
import type { Price } from '@/lib/amounts/price';
import { describeError } from '@/lib/errors';
import type { TickRange } from '@/lib/pools/liquidity';
import type { PositionPool } from '@/lib/pools/positions/position';
import { pricesOfRange, rangeAround, rangeForPrices } from '@/lib/pools/positions/range';

export const PRESETS = [
  { value: '0.01', label: '±1%' },
  { value: '0.05', label: '±5%' },
  { value: '0.2', label: '±20%' },
  { value: 'full', label: 'Full range' },
] as const;
export type Preset = (typeof PRESETS)[number]['value'];

/** A range as it was typed, or as a preset filled it in. */
export interface RangeForm {
  low: string;
  high: string;
  preset?: Preset;
}

const NO_LIMIT = '∞';
/** Ticks are a ten-thousandth apart, so this many digits always name one. */
const DIGITS = 6;

export function presetForm(pool: PositionPool, preset: Preset): RangeForm {
  if (preset === 'full') return { low: '0', high: NO_LIMIT, preset };
  const { low, high } = pricesOfRange(pool, rangeAround(pool, Number(preset)));
  return { low: priceToInput(low, 'down', DIGITS), high: priceToInput(high, 'down', DIGITS), preset };
}

export function readRangeForm(
  pool: PositionPool,
  form: RangeForm,
): { range?: TickRange; low: Parsed<Price>; high: Parsed<Price> } {
  const low = form.low.trim() === '0' ? { value: { numerator: 0n, denominator: 1n } } : parsePrice(form.low);
  const high = form.high.trim() === NO_LIMIT ? { value: { numerator: 1n, denominator: 0n } } : parsePrice(form.high);
  if (!low.value || !high.value) return { low, high };
  try {
    return { low, high, range: rangeForPrices(pool, { low: low.value, high: high.value }) };
  } catch (error) {
    return { low, high: { error: describeError(error) } };
  }
}
