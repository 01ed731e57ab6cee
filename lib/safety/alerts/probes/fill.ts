import type { Address } from 'viem';
import { shortAddress } from '@/lib/amounts/format';
import { makerLogFilter, readMakerLog, type MakerFill } from '@/lib/book/maker-events';
import { TidemarkError } from '@/lib/errors';
import { sameHex } from '@/lib/hex';
import { resolveMarket } from '@/lib/markets/resolve';
import { findListedToken } from '@/lib/networks/markets';
import type { Token } from '@/lib/networks/types';
import { amountText } from '@/lib/transactions/text';
import type { EventSample, Probe, ProbeTools, Words } from '../engine/probe';
import type { ConditionOf } from '../types';

/** Each time that somebody takes from one of the account's resting orders. What it takes itself, it knows of. */
export async function openFillProbe({ sources, readLogs }: ProbeTools, condition: ConditionOf<'fill'>): Promise<Probe> {
  const { network } = sources;
  if (!network.book) throw new TidemarkError('MARKET_NOT_FOUND', `${network.name} has pools but no order book.`);
  const filter = makerLogFilter(network.book, condition.account);
  const market = condition.market ? await resolveMarket(sources, condition.market) : undefined;
  const tokenAt = (address: Address): Token | undefined =>
    market
      ? [market.base, market.quote].find((token) => sameHex(token.address, address))
      : findListedToken(network, address);

  function describe({ id, payGem, buyGem, taken, paid, closed }: MakerFill): Words | undefined {
    const [sold, bought] = [tokenAt(payGem), tokenAt(buyGem)];
    if ((market && !(sold && bought)) || (condition.order && condition.order !== String(id))) return undefined;
    const amount = (units: bigint, token: Token | undefined, address: Address): string =>
      token ? amountText(units, token) : `${units} base units of ${shortAddress(address)}`;
    return {
      title: `Order ${id} ${closed ? 'filled' : 'partly filled'}`,
      detail: `Traded ${amount(taken, sold, payGem)} for ${amount(paid, bought, buyGem)}.`,
      value: String(id),
    };
  }

  return {
    async read(span) {
      const logs = await readLogs(filter, span);
      const samples = logs.flatMap((log): EventSample[] => {
        const { fill } = readMakerLog(log, logs);
        const words = fill && describe(fill);
        const { block, logIndex } = log;
        return words ? [{ block, logIndex, key: `${log.transactionHash}-${words.value}`, words }] : [];
      });
      return { samples, reading: { text: 'Waiting for a fill', met: false } };
    },
  };
}
