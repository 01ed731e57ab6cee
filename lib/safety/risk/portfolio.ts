import { withTimeout, type Address } from 'viem';
import { describeError, TidemarkError } from '@/lib/errors';
import type { Network, Token } from '@/lib/networks/types';
import { readDollarPrices, type DollarPrices } from '@/lib/pools/dollars';
import { distinct } from '@/lib/portfolio/pairs';
import { readBlock, type AsOf } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { tokenText } from '@/lib/transactions/text';
import { compareHealth } from './health';
import { approximationWarnings } from './loans/what-if';
import { referenceTokens, tokensToPrice, valuePosition, type Position } from './positions';
import { findProtocol, PROTOCOLS } from './protocols/all';
import type { Found, Protocol, Query, Scope } from './protocols/protocol';

/** What became of one protocol on one network. */
export interface Check {
  network: Network;
  protocol: Protocol;
  /** `absent`: the network does not have it. */
  state: 'checked' | 'incomplete' | 'failed' | 'absent';
  reasons: string[];
}

/** What every risk figure is worked out from. */
export interface Portfolio {
  account: Address;
  /** The networks that answered, each with the block that was read, and ether's price there or why no price could be read. */
  reads: { network: Network; block: number; etherPrice?: number; priceTrouble?: string }[];
  checks: Check[];
  /** The least healthy first, then the largest. */
  positions: Position[];
}

export interface PortfolioOptions extends AsOf, Scope {
  /** Ids of the protocols to read. By default, all. */
  protocols?: readonly string[];
}

/** A network that has not answered by then is reported as failed, so that it cannot hold up the others. */
const NETWORK_TIMEOUT_MS = 20_000;

export const isDoubtful = ({ state }: Check): boolean => state === 'incomplete' || state === 'failed';

export function describeDoubt({ network, protocol, state, reasons }: Check): string {
  const outcome = state === 'failed' ? 'could not be read' : 'is incomplete';
  return [`${protocol.name} on ${network.name} ${outcome}.`, ...reasons].join(' ');
}

/** The tokens that are held or owed and have no price, and so are in no total. */
export function unpricedTokens({ positions }: Portfolio): Token[] {
  const unpriced = positions
    .flatMap(({ assets, debts }) => [...assets, ...debts])
    .filter(({ value }) => value === undefined);
  return distinct(
    unpriced.map(({ token }) => token),
    ({ address }) => address.toLowerCase(),
  );
}

/** What qualifies its figures, besides the checks that fell short. */
export function caveatsOf(portfolio: Portfolio): string[] {
  const unpriced = unpricedTokens(portfolio).map(tokenText);
  return [
    ...portfolio.reads.flatMap(({ network, priceTrouble }) =>
      priceTrouble ? `The pools' prices on ${network.name} could not be read. ${priceTrouble}` : [],
    ),
    ...(unpriced.length > 0 ? [`No price was found for ${unpriced.join(', ')}. Totals leave that out.`] : []),
    ...approximationWarnings(portfolio.positions.flatMap(({ loan }) => loan ?? [])),
  ];
}

/** Whether its totals are the whole story. */
export const isComplete = (portfolio: Portfolio): boolean =>
  !portfolio.checks.some(isDoubtful) && unpricedTokens(portfolio).length === 0;

const chosen = (ids?: readonly string[]): readonly Protocol[] =>
  ids ? [...new Set(ids)].map(findProtocol) : PROTOCOLS;

const riskiestFirst = (positions: Position[]): Position[] =>
  positions.sort(
    (a, b) => compareHealth(a.loan?.health ?? 'no-debt', b.loan?.health ?? 'no-debt') || b.value - a.value,
  );

function unread(network: Network, protocol: Protocol, error: unknown): Check {
  const isOn = protocol.isOn(network);
  return { network, protocol, state: isOn ? 'failed' : 'absent', reasons: isOn ? [describeError(error)] : [] };
}

async function check(protocol: Protocol, query: Query): Promise<{ check: Check; found: Found[] }> {
  const { network } = query.sources;
  if (!protocol.isOn(network)) return { check: { network, protocol, state: 'absent', reasons: [] }, found: [] };
  try {
    const { positions, gaps } = await protocol.read(query);
    const state = gaps.length > 0 ? 'incomplete' : 'checked';
    return { check: { network, protocol, state, reasons: gaps }, found: positions };
  } catch (error) {
    return { check: unread(network, protocol, error), found: [] };
  }
}

/** One network, at one block. A protocol that cannot be read is listed as failed, and does not stop the others. */
export async function readPortfolio(
  sources: Sources,
  account: Address,
  options: PortfolioOptions = {},
): Promise<Portfolio> {
  const { network } = sources;
  const protocols = chosen(options.protocols);
  if (options.protocols && !protocols.some(({ isOn }) => isOn(network))) {
    const names = protocols.map(({ name }) => name).join(' or ');
    throw new TidemarkError('PROTOCOL_NOT_SUPPORTED', `${network.name} has no ${names}.`);
  }
  const at = await readBlock(sources, options.block);
  const query = { sources, account, at, tokens: options.tokens, loans: options.loans };
  const results = await Promise.all(protocols.map((protocol) => check(protocol, query)));

  const holdings = results.flatMap(({ found }) => found).flatMap(({ assets, debts }) => [...assets, ...debts]);
  const [ether, bitcoin] = referenceTokens(network);
  const tokens = [ether, ...(bitcoin ? [bitcoin] : []), ...holdings.flatMap(tokensToPrice)];
  let priceTrouble: string | undefined;
  // A loan's health needs no pool, so it is still shown when the pools cannot be read. Its tokens count as unpriced.
  const dollarsOf = await readDollarPrices(sources, tokens, at.number).catch((error: unknown): DollarPrices => {
    priceTrouble = describeError(error);
    return () => undefined;
  });
  const positions = results.flatMap(({ check: { protocol }, found }) =>
    found.map((each) => valuePosition(network, protocol.id, each, dollarsOf)),
  );
  return {
    account,
    reads: [{ network, block: at.number, etherPrice: dollarsOf(ether), priceTrouble }],
    checks: results.map((result) => result.check),
    positions: riskiestFirst(positions),
  };
}

function inTime(reading: Promise<Portfolio>): Promise<Portfolio> {
  const errorInstance = new TidemarkError('RPC_ERROR', `Its node took more than ${NETWORK_TIMEOUT_MS / 1000} s.`);
  return withTimeout(() => reading, { timeout: NETWORK_TIMEOUT_MS, errorInstance });
}

/** Several networks as one portfolio. One that cannot be read is listed as failed. */
export async function readPortfolios(
  networks: readonly (Scope & { sources: Sources })[],
  account: Address,
  { protocols }: Pick<PortfolioOptions, 'protocols'> = {},
): Promise<Portfolio> {
  const wanted = chosen(protocols);
  const parts = await Promise.all(
    networks.map(({ sources, ...scope }) =>
      inTime(readPortfolio(sources, account, { ...scope, protocols })).catch((error: unknown): Portfolio => {
        const checks = wanted.map((protocol) => unread(sources.network, protocol, error));
        return { account, reads: [], positions: [], checks };
      }),
    ),
  );
  return {
    account,
    reads: parts.flatMap(({ reads }) => reads),
    checks: parts.flatMap(({ checks }) => checks),
    positions: riskiestFirst(parts.flatMap(({ positions }) => positions)),
  };
}

/** What "all networks" means beside `current`. Play money is never added to real money. */
export const networksLike = (current: Network, all: readonly Network[]): Network[] =>
  all.filter(({ demo }) => Boolean(demo) === Boolean(current.demo));
