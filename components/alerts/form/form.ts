import { priceToDecimal } from '@/lib/amounts/format';
import { parsePrice } from '@/lib/amounts/parse';
import type { AverageSpec } from '@/lib/analytics/moving-average';
import type { Side } from '@/lib/analytics/types';
import { BadField, MISSING } from '@/lib/safety/alerts/fields';
import { canClose, isBookName, MOST_PLACES, readAlert } from '@/lib/safety/alerts/read-alert';
import type { Alert, AlertKind, PreparedAction } from '@/lib/safety/alerts/types';

/** What was typed and chosen. Fields that the kind or the action does not take are kept, for a change of mind. */
export interface Form {
  kind: AlertKind;
  market: string;
  /** Until it is chosen, it follows from where the price is. */
  direction?: 'above' | 'below';
  price: string;
  crossing: 'above' | 'below' | 'either';
  window: string;
  mode: AverageSpec['mode'];
  account: string;
  loan: string;
  below: string;
  /** Empty for any. */
  fillMarket: string;
  order: string;
  version: '3' | '4';
  position: string;
  action: PreparedAction['kind'] | 'none';
  targetHealth: string;
  /** Until it is chosen, the alert's own. */
  orderMarket?: string;
  side: Side;
  amount: string;
  limit: string;
  note: string;
}

export interface Problem {
  /** The field's path in the alert. */
  path: string;
  error: string;
  readings?: string[];
}

/** `blocked` is what the button says instead. An empty field blocks, but is no problem to show at the field. */
export type FormReading = { problems: Problem[] } & ({ alert: Alert } | { alert?: undefined; blocked: string });

export function emptyForm(start: Pick<Form, 'market' | 'account' | 'window'>): Form {
  return {
    ...start,
    kind: 'price',
    price: '',
    crossing: 'either',
    mode: 'blocks',
    loan: '',
    below: '1.3',
    fillMarket: '',
    order: '',
    version: '3',
    position: '',
    action: 'none',
    targetHealth: '1.6',
    side: 'sell',
    amount: '',
    limit: '',
    note: '',
  };
}

const NAMES: Record<string, string> = {
  below: 'health factor',
  order: 'order’s id',
  position: 'position’s id',
  'action.targetHealth': 'target',
  'action.amount': 'amount',
  'action.price': 'limit price',
};

export function offeredActions(form: Form): Form['action'][] {
  const subject = {
    kind: form.kind,
    version: Number(form.version),
    market: form.kind === 'fill' ? form.fillMarket : form.market,
  };
  return [
    'none',
    ...(form.kind === 'health' ? (['repay'] as const) : []),
    ...(canClose(subject) ? (['close'] as const) : []),
    'order',
  ];
}

export const actionOf = (form: Form): Form['action'] =>
  offeredActions(form).includes(form.action) ? form.action : 'none';

export const orderMarketOf = (form: Form): string =>
  form.orderMarket ?? ((form.kind === 'fill' && form.fillMarket) || form.market);

/** A typed price as a float, only to compare with the market's. */
export function typedPrice(form: Form): number | undefined {
  const { value } = parsePrice(form.price);
  return value && Number(priceToDecimal(value, MOST_PLACES, 'down'));
}

/** The way that the price has to go to get there. */
export function directionOf(form: Form, lastPrice: number | undefined): Form['direction'] {
  const level = typedPrice(form);
  if (form.direction || level === undefined || lastPrice === undefined) return form.direction;
  return level < lastPrice ? 'below' : 'above';
}

/** The alert that the form describes, or what it lacks. Numbers are read as the ticket reads them. */
export function readForm(form: Form, network: string): FormReading {
  const problems: Problem[] = [];
  const text = (typed: string): string | undefined => typed.trim() || undefined;
  function decimal(path: string, typed: string): string | undefined {
    if (!text(typed)) return undefined;
    const parsed = parsePrice(typed);
    if (parsed.error === undefined) return priceToDecimal(parsed.value, MOST_PLACES, 'down');
    problems.push({ path, error: parsed.error, readings: parsed.readings });
  }

  const { kind, market, mode, side, note } = form;
  const account = text(form.account);
  const conditions = {
    // With no price typed yet, it is the price that is missing.
    price: () => ({
      market,
      price: decimal('price', form.price),
      direction: text(form.price) ? form.direction : 'above',
    }),
    average: () => ({ market, direction: form.crossing, mode, window: text(form.window) && Number(form.window) }),
    health: () => ({ account, loan: text(form.loan), below: decimal('below', form.below) }),
    fill: () => ({ account, market: text(form.fillMarket), order: text(form.order) }),
    range: () => ({ version: Number(form.version), position: text(form.position) }),
  };
  const actions = {
    none: () => undefined,
    close: () => ({ kind: 'close' }),
    repay: () => ({ kind: 'repay', targetHealth: decimal('action.targetHealth', form.targetHealth) }),
    order: () => ({
      kind: 'order',
      market: orderMarketOf(form),
      side,
      amount: decimal('action.amount', form.amount),
      price: isBookName(orderMarketOf(form)) ? decimal('action.price', form.limit) : undefined,
    }),
  };
  const given = { network, kind, ...conditions[kind](), action: actions[actionOf(form)](), note };
  const blocked = (verb: string, path: string): FormReading => ({
    problems,
    blocked: `${verb} the ${NAMES[path] ?? path}`,
  });
  if (problems[0]) return blocked('Check', problems[0].path);
  try {
    return { problems, alert: readAlert(given) };
  } catch (error) {
    if (!(error instanceof BadField)) throw error;
    if (error.problem === MISSING)
      return blocked(['loan', 'direction'].includes(error.path) ? 'Choose' : 'Enter', error.path);
    problems.push({ path: error.path, error: error.problem });
    return blocked('Check', error.path);
  }
}
