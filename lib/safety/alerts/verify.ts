import { parseAmount } from '@/lib/amounts/parse';
import { TidemarkError } from '@/lib/errors';
import { resolveMarket } from '@/lib/markets/resolve';
import { readPositionAt } from '@/lib/pools/positions/read';
import { readBlock } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { readLoanHealth } from '../risk/loans/read';
import { BadField } from './fields';
import { readAlert } from './read-alert';
import type { Alert } from './types';

/** Checks that what a new alert names exists, so that no typo waits in silence. Its markets get their usual names. */
export async function verifyAlert(sources: Sources, alert: Alert): Promise<Alert> {
  const { network } = sources;
  if (alert.kind === 'fill' && !network.book) {
    throw new TidemarkError('MARKET_NOT_FOUND', `${network.name} has pools but no order book.`);
  }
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
  const market = 'market' in alert && alert.market ? (await resolveMarket(sources, alert.market)).id : undefined;
  return readAlert({ ...alert, market, action });
}
