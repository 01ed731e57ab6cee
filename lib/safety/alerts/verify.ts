import { parseAmount } from '@/lib/amounts/parse';
import { marketAbi } from '@/lib/book/abi';
import { readOwners } from '@/lib/book/owners';
import { TidemarkError } from '@/lib/errors';
import { sameHex } from '@/lib/hex';
import { resolveMarket } from '@/lib/markets/resolve';
import type { Market } from '@/lib/networks/types';
import { read } from '@/lib/pools/batch';
import { readPositionAt } from '@/lib/pools/positions/read';
import { readBlock } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { readLoanHealth } from '../risk/loans/read';
import { marketText } from './describe';
import { BadField } from './fields';
import { readAlert } from './read-alert';
import type { Alert, ConditionOf } from './types';

async function checkOrder(sources: Sources, { account, order }: ConditionOf<'fill'>, market?: Market): Promise<void> {
  const { book, name } = sources.network;
  if (!book) throw new TidemarkError('MARKET_NOT_FOUND', `${name} has pools but no order book.`);
  if (!order) return;
  const { number } = await readBlock(sources);
  const id = BigInt(order);
  const call = { address: book, abi: marketAbi, args: [id] } as const;
  const [owners, [, paid, , bought]] = await Promise.all([
    readOwners([id], async (functionName) => [await read(sources, number, { ...call, functionName })]),
    read(sources, number, { ...call, functionName: 'getOffer' }),
  ]);
  const inMarket =
    !market || [market.base, market.quote].every(({ address }) => [paid, bought].some((gem) => sameHex(gem, address)));
  if (sameHex(owners.get(id), account) && inMarket) return;
  throw new TidemarkError(
    'ORDER_NOT_FOUND',
    `This account has no open order ${order}${market ? ` in ${marketText(market)}` : ''}.`,
  );
}

/** Checks that what a new alert names exists, so that no typo waits in silence. Its markets get their usual names. */
export async function verifyAlert(sources: Sources, alert: Alert): Promise<Alert> {
  if (alert.kind === 'health') await readLoanHealth(sources, alert.account, alert.loan);
  if (alert.kind === 'range') {
    const { number } = await readBlock(sources);
    await readPositionAt(sources, { version: alert.version, id: BigInt(alert.position) }, number);
  }
  let { action } = alert;
  if (action?.kind === 'order') {
    const market = await resolveMarket(sources, action.market);
    const { error } = parseAmount(action.amount, market.base);
    if (error) throw new BadField('action.amount', error);
    action = { ...action, market: market.id };
  }
  const market = 'market' in alert && alert.market ? await resolveMarket(sources, alert.market) : undefined;
  if (alert.kind === 'fill') await checkOrder(sources, alert, market);
  return readAlert({ ...alert, market: market?.id, action });
}
