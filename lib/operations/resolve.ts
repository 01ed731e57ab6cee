import { parseAmount, parsePrice, type Parsed } from '@/lib/amounts/parse';
import type { Price } from '@/lib/amounts/price';
import { resolveMarket, resolveToken } from '@/lib/markets/resolve';
import { findListedToken } from '@/lib/networks/markets';
import type { BookMarket, Market, Pool, Token } from '@/lib/networks/types';
import { resolvePool } from '@/lib/pools/resolve-pool';
import { readBlock } from '@/lib/sources/blocks';
import type { Header } from '@/lib/sources/headers';
import { FieldError, inField } from './failure';
import type { Context } from './operation';

// From a field's text to the thing that it names. Each failure names the field.

export const tokenOf = ({ sources, network }: Context, name: string, field = 'token'): Promise<Token> =>
  inField(field, () => resolveToken(sources.client, network, name));

export const marketOf = ({ sources }: Context, name: string): Promise<Market> =>
  inField('market', () => resolveMarket(sources, name));

export async function bookOf(context: Context, name: string): Promise<BookMarket> {
  const market = await marketOf(context, name);
  if (market.kind === 'book') return market;
  throw new FieldError('market', 'This is a pool, which has no order book. Give BASE-QUOTE.');
}

export function poolOf({ sources, network }: Context, name: string): Promise<Pool> {
  const [base, quote] = name.split('-').map((symbol) => findListedToken(network, symbol)?.symbol);
  const listed = network.pools.find((pool) => pool.base === base && pool.quote === quote);
  return inField('pool', () => resolvePool(sources, listed?.address ?? name));
}

/** That block, by default the newest. */
export const blockOf = ({ sources }: Context, block?: number, field = 'block'): Promise<Header> =>
  inField(field, () => readBlock(sources, block));

function valueOf<T>(parsed: Parsed<T>, field: string): T {
  if (parsed.error !== undefined) throw new FieldError(field, parsed.error);
  return parsed.value;
}

/** In base units: exact and above zero, or refused. */
export const amountOf = (text: string, token: { decimals: number }, field = 'amount'): bigint =>
  valueOf(parseAmount(text, token), field);

export const priceOf = (text: string, field = 'price'): Price => valueOf(parsePrice(text), field);
