import { z } from 'zod';
import { AVERAGE_MODES, MAX_WINDOW } from '@/lib/analytics/moving-average';
import type { Config } from '@/lib/networks/types';
import { unacknowledged } from '@/lib/safety/alerts/alert-list';
import { describeAction, describeCondition } from '@/lib/safety/alerts/describe';
import { BadField } from '@/lib/safety/alerts/fields';
import { LONGEST_NOTE } from '@/lib/safety/alerts/read-alert';
import { ALERT_KINDS, type Alert, type AlertList } from '@/lib/safety/alerts/types';
import { LONGEST_BREAKER_REASON, tripOn, type BreakerState, type Switching } from '@/lib/safety/breaker/state';
import { FieldError } from '../failure';
import type { LocalState } from '../local-state';
import * as input from './inputs';
import * as out from './outputs';

/** In the place of the usual field, for where naming no network means all of them rather than the default. */
export const networkField = (description: string): z.ZodOptional<z.ZodString> =>
  z
    .string()
    .regex(/^[\w-]{1,32}$/, 'Give the name of a network, such as base.')
    .optional()
    .describe(description);

const wholeId = z.string().max(77);

/** Every kind's fields side by side, so that each is a flag. `readAlert` knows which belong together. */
export const alertFields = {
  kind: z.enum(ALERT_KINDS).describe('What to watch. Each other field names the kinds that take it.'),
  market: input.market
    .optional()
    .describe('For price and average: `BASE-QUOTE` or a pool. For fill: optionally, one book.'),
  direction: z
    .enum(['above', 'below', 'either'])
    .optional()
    .describe('For price: above or below. For average: either by default.'),
  price: input.decimal.optional().describe('For price: the level, in quote per base.'),
  window: z.int().min(2).max(MAX_WINDOW).optional().describe('For average: its length in blocks, or in entries.'),
  mode: z.enum(AVERAGE_MODES).optional().describe('For average: what `window` counts. Blocks by default.'),
  account: input.address.optional().describe('For health and fill: whose loan or orders.'),
  loan: z.string().max(100).optional().describe("For health: the loan's id, as `get-loans` lists it."),
  below: input.decimal.optional().describe('For health: it fires when the health factor is below this.'),
  order: wholeId.optional().describe("For fill: optionally, one order's id."),
  version: z.int().min(3).max(4).optional().describe("For range: the position's version of Uniswap. 3 by default."),
  position: wholeId.optional().describe("For range: the position's id."),
  action: z
    .strictObject({
      kind: z.enum(['repay', 'close', 'order']),
      targetHealth: input.decimal.optional(),
      market: input.market.optional(),
      side: input.side.optional(),
      amount: input.decimal.optional(),
      price: input.decimal.optional(),
    })
    .optional()
    .describe(
      'What the page offers to build once it fires: repay (targetHealth), close, or order (market, side, amount, price).',
    ),
  note: z.string().max(LONGEST_NOTE).optional().describe('Shown when it fires.'),
};

export const alertId = z.string().min(1).max(64).describe("The alert's id, as `list-alerts` gives it.");

/** An alert as a file has it. */
export const storedAlert = z.looseObject({ id: z.string(), network: z.string(), kind: z.enum(ALERT_KINDS) });

export const alertRow = z.object({
  id: z.string(),
  network: z.string(),
  kind: z.enum(ALERT_KINDS),
  description: z.string(),
  action: z.string().nullable().describe('Its prepared action, in words. `export-alerts` gives every field.'),
  note: z.string().nullable(),
  unacknowledged: z.int().describe('How often it has fired since it was last acknowledged.'),
});

export function toAlertRow(alert: Alert, { firings }: AlertList, { networks }: Config): z.input<typeof alertRow> {
  const { id, network, kind, note = null } = alert;
  const known = Object.values(networks).find((candidate) => candidate.id === network);
  const [description, action = null] = [describeCondition(alert, known), describeAction(alert, known)];
  return { id, network, kind, description, action, note, unacknowledged: unacknowledged(firings, id).length };
}

export const firing = z.object({
  id: z.string(),
  alert: z.string(),
  block: z.int(),
  time: out.time,
  title: z.string(),
  detail: z.string(),
  acknowledged: z.boolean(),
  undone: z.boolean().describe('A reorganisation has taken it off the chain.'),
});

/** Has the complaints of `readAlert` name their field as every operation's do. */
export async function withAlertFields<T>(read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof BadField && error.path ? new FieldError(error.path, error.problem) : error;
  }
}

export async function unwatchedWarning(local: LocalState): Promise<string | undefined> {
  return (await local.isWatched())
    ? undefined
    : 'These alerts are not being checked. Run "tidemark watch" with no file.';
}

export const breakerReason = z.string().max(LONGEST_BREAKER_REASON).default('').describe('Why, for the log.');

const switching = z.object({
  network: z.string().describe("A network's name, or `all`."),
  reason: z.string(),
  time: out.time,
});

export const breaker = z.object({
  tripped: z.boolean().describe('Whether anything is stopped: on `network` if one was named, and otherwise on any.'),
  trips: z.array(switching).describe('All that are in force.'),
  log: z.array(switching.extend({ action: z.enum(['trip', 'reset']) })).describe('Newest first.'),
});

export function toBreaker(state: BreakerState, network: string | undefined): z.input<typeof breaker> {
  const toRow = <T extends Switching>(each: T) => ({
    ...each,
    network: each.network ?? 'all',
    time: Math.floor(each.time / 1000),
  });
  const tripped = network === undefined ? state.trips.length > 0 : tripOn(state, network) !== undefined;
  return { tripped, trips: state.trips.map(toRow), log: state.log.map(toRow) };
}
