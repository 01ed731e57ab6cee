import type { Address } from 'viem';
import { z } from 'zod';
import {
  caveatsOf,
  describeDoubt,
  isComplete,
  isDoubtful,
  networksLike,
  readPortfolio,
  readPortfolios,
  type Portfolio,
} from '@/lib/safety/risk/portfolio';
import { knownTotal } from '@/lib/safety/risk/positions';
import { findProtocol, PROTOCOLS } from '@/lib/safety/risk/protocols/all';
import type { Scope } from '@/lib/safety/risk/protocols/protocol';
import { CATEGORY_IDS } from '@/lib/safety/risk/unwind/categories';
import { createSources, type Sources } from '@/lib/sources/sources';
import { noteSubgraphUse } from '@/lib/sources/subgraph-use';
import { inField, withoutUrls } from '../failure';
import type { Context, InputOf, Outcome } from '../operation';
import { tokenOf } from '../resolve';
import * as input from './inputs';
import { knownLoans, knownLoansOf } from './loans';
import * as out from './outputs';

/** Where to look besides the usual places. */
export const scope = {
  tokens: z.array(input.token).max(20).optional().describe('Unlisted tokens to count too, by address.'),
  loans: knownLoans,
};

export async function scopeOf({ tokens = [], loans }: InputOf<typeof scope>, context: Context): Promise<Scope> {
  const named = await Promise.all(tokens.map((token) => tokenOf(context, token, 'tokens')));
  return { tokens: named, loans: await knownLoansOf(loans) };
}

/** The input of every check of a portfolio. */
export const portfolio = {
  account: input.account,
  allNetworks: z.boolean().default(false).describe('Adds the other networks. The demo is never added to real ones.'),
  protocols: z
    .array(z.string().regex(/^[\w-]{1,32}$/, "Give a protocol's id, as get-protocols lists it."))
    .min(1)
    .max(20)
    .optional()
    .describe(`Only these, of ${PROTOCOLS.map(({ id }) => `\`${id}\``).join(', ')}. By default, all.`),
  ...scope,
};

export const category = z.enum(CATEGORY_IDS);
export const chosenCategory = category.optional().describe('Only this kind of position. By default, all.');
export const level = z.enum(['safe', 'warning', 'danger', 'unknown']);

/** What every answer about a portfolio says of its own reach. */
export const coverage = {
  complete: z.boolean().describe('False if anything went unread or has no price. Totals then leave that out.'),
  checked: z.array(
    z.object({
      network: z.string(),
      block: z.int().nullable(),
      protocol: z.string(),
      state: z.enum(['checked', 'incomplete', 'failed', 'absent']).describe('`absent`: the network does not have it.'),
      reasons: z.array(z.string()),
    }),
  ),
};

type Coverage = z.input<z.ZodObject<typeof coverage>>;

export const total = out.decimal.nullable().describe('Of what could be read and priced. Null if that is nothing.');
export const toTotal = (value: number, complete: boolean): string | null =>
  out.toUsdOrNull(knownTotal(value, complete));

function toCoverage(read: Portfolio): Coverage {
  const checked = read.checks.map(({ network, protocol, state, reasons }) => ({
    network: network.id,
    block: read.reads.find((each) => each.network.id === network.id)?.block ?? null,
    protocol: protocol.id,
    state,
    reasons: reasons.map(withoutUrls),
  }));
  return { complete: isComplete(read), checked };
}

/** Reads the portfolio that the input names, and answers with what `describe` makes of it and with what was checked. */
export async function portfolioOutcome<Data>(
  query: InputOf<typeof portfolio> & { account: Address },
  context: Context,
  describe: (read: Portfolio, networks: Sources[]) => Data | Promise<Data>,
): Promise<Outcome<Data & Coverage>> {
  const { account, allNetworks, protocols } = query;
  const { network, config, sourcesOf } = context;
  const { sources, sourceUsed } = noteSubgraphUse(context.sources);
  await inField('protocols', () => protocols?.forEach(findProtocol));
  const own = await scopeOf(query, context);
  const others = (allNetworks ? networksLike(network, Object.values(config.networks)) : [])
    .filter(({ id }) => id !== network.id)
    .map((other) => sourcesOf?.(other) ?? createSources(other));
  if (!sourcesOf) context.signal.addEventListener('abort', () => others.forEach((each) => each.close()));

  const read = allNetworks
    ? await readPortfolios([{ sources, ...own }, ...others.map((each) => ({ sources: each }))], account, { protocols })
    : await readPortfolio(sources, account, { ...own, protocols });
  const data = { ...(await describe(read, [sources, ...others])), ...toCoverage(read) };
  const warnings = [...read.checks.filter(isDoubtful).map(describeDoubt), ...caveatsOf(read)];
  const block = read.reads.find((each) => each.network.id === network.id)?.block;
  return block === undefined ? { data, warnings, block: null } : { data, warnings, block, source: sourceUsed() };
}
