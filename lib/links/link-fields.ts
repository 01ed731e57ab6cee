import type { Parameter } from '@/lib/analytics/indicators/kind';
import { INDICATORS, type IndicatorName, type IndicatorSpec } from '@/lib/analytics/indicators/kinds';
import { AVERAGE_MODES, MAX_WINDOW, type AverageSpec } from '@/lib/analytics/moving-average';
import type { TrendLine } from './chart-view';

/** Its message completes "… was ignored: ". */
export class FieldError extends Error {}

/** The last second of the year 9999. It also refuses milliseconds given for seconds. */
const MAX_TIME = 253_402_300_799;

export function readNumber(text: string, { label, min, max, fractional }: Omit<Parameter, 'initial'>): number {
  const value = (fractional ? /^\d*\.?\d+(e[+-]?\d+)?$/i : /^\d+$/).test(text.trim()) ? Number(text) : NaN;
  if (value >= min && value <= max) return value;
  const [low, high] = [min, max].map((limit) => (fractional ? limit : limit.toLocaleString('en-US')));
  throw new FieldError(`${label.toLowerCase()} must be a ${fractional ? '' : 'whole '}number from ${low} to ${high}`);
}

export function readChoice<Choice extends string>(text: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === text);
  if (choice === undefined) throw new FieldError(`it must be one of ${choices.join(', ')}`);
  return choice;
}

export const WINDOW = { label: 'Window', min: 1, max: MAX_WINDOW };

export const readTime = (text: string): number => readNumber(text, { label: 'Time', min: 0, max: MAX_TIME });
export const readBlock = (text: string): number =>
  readNumber(text, { label: 'Block', min: 0, max: Number.MAX_SAFE_INTEGER });
export const readPrice = (text: string): number =>
  readNumber(text, { label: 'Price', min: 1e-60, max: 1e60, fractional: true });
/** A plus sign would read as a space. */
export const writePrice = (price: number): string => String(price).replace('+', '');

export function readAverage(text: string): AverageSpec {
  const [window = '', ...mode] = text.split(':');
  return {
    window: readNumber(window, WINDOW),
    mode: mode.length ? readChoice(mode.join(':'), AVERAGE_MODES) : 'blocks',
  };
}

export const writeAverage = ({ window, mode }: AverageSpec): string =>
  mode === 'blocks' ? `${window}` : `${window}:${mode}`;

/** A name alone means its usual parameters. */
export function readIndicator(text: string): IndicatorSpec {
  const [label = '', ...given] = text.split(':');
  const name = readChoice(label, Object.keys(INDICATORS) as IndicatorName[]);
  const { parameters } = INDICATORS[name];
  if (given.length > 0 && given.length !== parameters.length) {
    throw new FieldError(`it is written ${[name, ...parameters.map((p) => p.label.toLowerCase())].join(':')}`);
  }
  return { name, parameters: parameters.map((p, index) => readNumber(given[index] ?? String(p.initial), p)) };
}

export const writeIndicator = ({ name, parameters }: IndicatorSpec): string => [name, ...parameters].join(':');

export function readTrend(text: string): TrendLine {
  const parts = text.split(':');
  if (parts.length !== 4) throw new FieldError('it is written time:price:time:price');
  const [startTime = '', startPrice = '', endTime = '', endPrice = ''] = parts;
  return [
    { time: readTime(startTime), price: readPrice(startPrice) },
    { time: readTime(endTime), price: readPrice(endPrice) },
  ];
}

export const writeTrend = (line: TrendLine): string =>
  line.map(({ time, price }) => `${time}:${writePrice(price)}`).join(':');
