import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeError, TidemarkError } from '@/lib/errors';
import { ROOT } from '@/scripts/run.js';

/** Integers are decimal strings, and addresses are names such as `alice` or `WETH`. */
export type Value = string | boolean | null | Value[];

export interface Outcome {
  reverted: boolean;
  reason?: string;
  return?: Value;
  events?: Record<string, Value>[];
  /** By holder, then by token. */
  deltas?: Record<string, Record<string, string>>;
  /** By `pay_gem/buy_gem`, rows of `[id, pay_amt, buy_amt, owner]` and the recipient if it is not the owner. */
  book?: Record<string, Value[]>;
}

export interface Step {
  actor: string;
  to?: string;
  fn: string;
  args: Value[];
  view?: boolean;
  result: Outcome;
}

export interface Scenario {
  name: string;
  setup: { feeBPS: string; makerFee: string; minSell: Record<string, string> };
  steps: Step[];
}

/** What Rubicon's own market did, step by step. */
export interface Recording {
  about: { tokens: Record<string, { decimals: number; startBalance: string }>; traders: string[] };
  scenarios: Scenario[];
}

export const DEFAULT_RECORDING = join(ROOT, '..', 'shared', 'data', 'rubicon-vectors.json');

/** The file named by `RUBICON_VECTORS`, which must exist, or else the default one, which may not. */
export function loadRecording(): Recording | undefined {
  const named = process.env.RUBICON_VECTORS;
  if (!named && !existsSync(DEFAULT_RECORDING)) return undefined;
  const file = named || DEFAULT_RECORDING;
  try {
    const recording: Recording = JSON.parse(readFileSync(file, 'utf8').trim());
    if (!recording.scenarios?.length) throw new Error('it has no scenarios');
    if (!recording.about?.tokens || !recording.about.traders) throw new Error('its "about" lists no tokens or traders');
    return recording;
  } catch (error) {
    throw new TidemarkError('INVALID_INPUT', `Cannot read the vectors in ${file}: ${describeError(error)}`);
  }
}
