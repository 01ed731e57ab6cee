import { getAddress, isAddress, type Address } from 'viem';
import type { Side } from '@/lib/analytics/types';
import { plainText } from '@/lib/text';
import { ROLES, type Role } from './fill-history';
import { ORDER_STATUSES, type OrderStatus } from './order-history';

/** What the address of a portfolio page can say. */
export interface PortfolioView {
  account?: Address;
  tab?: string;
  /** `BASE-QUOTE`, each a listed symbol or an address. */
  market?: string;
  side?: Side;
  status?: OrderStatus;
  role?: Role;
  block?: number;
}

const FIELDS = ['account', 'tab', 'market', 'side', 'status', 'role', 'block'] as const;

/** Why `text` is not an address, if so. */
export function addressProblem(text: string): string | undefined {
  if (!isAddress(text, { strict: false })) return 'An address is 0x and 40 hexadecimal digits.';
  const oneCase = !/[a-f]/.test(text) || !/[A-F]/.test(text);
  if (!oneCase && getAddress(text) !== text) return 'Its capitals do not match its checksum, so it may hold a typo.';
}

export function parseAddress(text: string): Address | undefined {
  return addressProblem(text) ? undefined : getAddress(text);
}

/** Digits, which may be grouped in threes as the status bar shows them. */
export function parseBlock(text: string): number | undefined {
  return /^(\d{1,15}|\d{1,3}([,.\s]\d{3}){1,4})$/.test(text) ? Number(text.replace(/\D/g, '')) : undefined;
}

/** A field that cannot be read is left out, and named in `problems`. */
export function parsePortfolioLink(
  query: string,
  tabs: readonly string[],
): { view: PortfolioView; problems: string[] } {
  const fields = new URLSearchParams(query);
  const problems: string[] = [];
  function read<T>(
    name: string,
    parse: (text: string) => T | undefined,
    why: (text: string) => unknown,
  ): T | undefined {
    const text = fields.get(name)?.trim();
    const value = text ? parse(text) : undefined;
    if (text && value === undefined)
      problems.push(`The link's ${name} "${plainText(text, 48)}" was ignored. ${why(text)}`);
    return value;
  }
  const oneOf = <T extends string>(name: string, choices: readonly T[]): T | undefined =>
    read(
      name,
      (text) => choices.find((choice) => choice === text),
      () => `It can be ${choices.join(', ')}.`,
    );
  const view: PortfolioView = {
    account: read('account', parseAddress, addressProblem),
    tab: oneOf('tab', tabs),
    market: fields.get('market')?.trim() || undefined,
    side: oneOf<Side>('side', ['buy', 'sell']),
    status: oneOf('status', ORDER_STATUSES),
    role: oneOf('role', ROLES),
    block: read('block', parseBlock, () => 'It must be a whole number. This is the present.'),
  };
  return { view, problems };
}

export function portfolioPath(network: string, view: PortfolioView): string {
  const given = FIELDS.flatMap((name) => (view[name] === undefined ? [] : [[name, String(view[name])]]));
  return `/portfolio/${network}${given.length > 0 ? `?${new URLSearchParams(given)}` : ''}`;
}
