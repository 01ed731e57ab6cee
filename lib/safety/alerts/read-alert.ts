import { getAddress, isAddress, keccak256, stringToHex, type Address } from 'viem';
import { priceToDecimal } from '@/lib/amounts/format';
import { parsePrice } from '@/lib/amounts/parse';
import { AVERAGE_MODES, MAX_WINDOW } from '@/lib/analytics/moving-average';
import { healthToDecimal, parseHealth, WAD } from '../risk/health';
import { BadField, matching, oneOf, readObject, refuse, wholeNumber, type Fields, type Reader } from './fields';
import { ALERT_KINDS, type Alert, type AlertKind, type Condition, type PreparedAction } from './types';

export const LONGEST_NOTE = 200;
export const MOST_PLACES = 36;

export const networkName = matching(/^[a-z][a-z\d-]{0,31}$/, 'Give the name of a network in lower case, such as base.');
const market = matching(
  /^([\w.]{1,42}-[\w.]{1,42}|0x[\da-fA-F]{40}|0x[\da-fA-F]{64})$/,
  "Give BASE-QUOTE, or a pool's address or id.",
);
/** JSON's own numbers lose digits, and a separator means different things to different people. */
const digits = matching(
  /^(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?$/i,
  'Give a decimal in quotes, with no sign or separators, such as "1234.56".',
);

const decimal: Reader<string> = (value) => {
  const parsed = parsePrice(digits(value));
  return parsed.error === undefined ? priceToDecimal(parsed.value, MOST_PLACES, 'down') : refuse(parsed.error);
};

const health: Reader<string> = (value) => {
  const factor = parseHealth(decimal(value));
  return factor >= WAD
    ? healthToDecimal(factor)
    : refuse('It must be at least 1: below that a loan can be liquidated.');
};

export const address: Reader<Address> = (value) => {
  const text = matching(/^0x[\da-fA-F]{40}$/, 'Give an address: 0x and 40 hexadecimal digits.')(value);
  if (isAddress(text) || text.slice(2) === text.slice(2).toUpperCase()) return getAddress(text);
  return refuse('The capitals in this address do not match its checksum, so it may be mistyped.');
};

const id: Reader<string> = (value) => {
  const text = Number.isSafeInteger(value) ? String(value) : value;
  return String(BigInt(matching(/^\d{1,77}$/, 'Give an id, which is a whole number.')(text)));
};

/** Only its form: asking the protocols would load them all on a page that has a price alert. */
const loan: Reader<string> = (value) =>
  matching(
    /^[a-z][a-z\d-]{0,31}(:0x[\da-f]{40,64})?$/i,
    "Give a loan's id: aave-v3, or morpho-blue: and the market's id.",
  )(value).toLowerCase();

const note: Reader<string | undefined> = (value) => {
  if (typeof value !== 'string') return refuse('It must be text.');
  const text = value.replace(/[\p{Bidi_Control}\p{Cs}]/gu, '').replace(/[\s\p{Cc}]+/gu, ' ');
  return text.trim().length > LONGEST_NOTE
    ? refuse(`It can have at most ${LONGEST_NOTE} characters.`)
    : text.trim() || undefined;
};

function readCondition(kind: AlertKind, { need, may }: Fields): Condition {
  switch (kind) {
    case 'price':
      return {
        kind,
        market: need('market', market),
        direction: need('direction', oneOf(['above', 'below'])),
        price: need('price', decimal),
      };
    case 'average':
      return {
        kind,
        market: need('market', market),
        direction: may('direction', oneOf(['above', 'below', 'either'])) ?? 'either',
        window: need('window', wholeNumber(2, MAX_WINDOW)),
        mode: may('mode', oneOf(AVERAGE_MODES)) ?? 'blocks',
      };
    case 'health':
      return { kind, account: need('account', address), loan: need('loan', loan), below: need('below', health) };
    case 'fill':
      return { kind, account: need('account', address), market: may('market', market), order: may('order', id) };
    case 'range':
      return { kind, version: may('version', oneOf([3, 4])) ?? 3, position: need('position', id) };
  }
}

function readAction({ need, may }: Fields): PreparedAction {
  const kind = need('kind', oneOf(['repay', 'close', 'order']));
  if (kind === 'close') return { kind };
  if (kind === 'repay') return { kind, targetHealth: need('targetHealth', health) };
  return {
    kind,
    market: need('market', market),
    side: need('side', oneOf(['buy', 'sell'])),
    amount: need('amount', decimal),
    price: may('price', decimal),
  };
}

/** A pool goes by its address or id, which has no dash. */
export const isBookName = (name: string): boolean => name.includes('-');

/** Whether the alert is about something that Tidemark can close: a loan, a V3 position, or a position in a book. */
export function canClose({
  kind,
  version,
  market = '',
}: {
  kind: AlertKind;
  version?: number;
  market?: string;
}): boolean {
  return kind === 'health' || (kind === 'range' ? version === 3 : isBookName(market));
}

function checkFit(condition: Condition, action: PreparedAction | undefined): void {
  if (condition.kind === 'fill' && condition.market && !isBookName(condition.market)) {
    throw new BadField('market', 'A pool has no orders to fill. Give a book, as BASE-QUOTE.');
  }
  if (action?.kind === 'close' && !canClose(condition)) {
    throw new BadField('action', 'Only a loan, a Uniswap V3 position or a position in one book can be closed.');
  }
  if (action?.kind === 'order' && action.price && !isBookName(action.market)) {
    throw new BadField('action.price', 'A pool takes market orders only.');
  }
  if (action?.kind !== 'repay') return;
  if (condition.kind !== 'health') throw new BadField('action', 'Only an alert on a health factor can repay.');
  if (parseHealth(action.targetHealth) <= parseHealth(condition.below)) {
    throw new BadField('action.targetHealth', `It must be above the alert's own ${condition.below}.`);
  }
}

/** An alert from a form, a file or a program, in its one spelling and with its id. It throws a `BadField`. */
export function readAlert(value: unknown): Alert {
  return readObject(value, (fields): Alert => {
    // A file's id is a courtesy to its reader. What the alert says decides.
    fields.may('id', () => undefined);
    const network = fields.need('network', networkName);
    const condition = readCondition(fields.need('kind', oneOf(ALERT_KINDS)), fields);
    const action = fields.may('action', (given) => readObject(given, readAction));
    checkFit(condition, action);
    const digest = keccak256(stringToHex(JSON.stringify([network, condition, action]).toLowerCase()));
    return { id: digest.slice(2, 14), network, ...condition, action, note: fields.may('note', note) };
  });
}
