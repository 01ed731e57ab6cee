import type { Address } from 'viem';
import { toast } from '@/components/ui/toast';
import { makerLogFilter, readMakerLog, type Closing, type MakerFill } from '@/lib/book/maker-events';
import { watchMakerFills } from '@/lib/book/watch-maker-fills';
import { sameHex } from '@/lib/hex';
import { findListedToken } from '@/lib/networks/markets';
import type { Network } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import { amountText } from '@/lib/transactions/text';
import { activities, isUnderWay, type Activity, type ActivityState } from './activity';

function announce(network: Network, { id, payGem, buyGem, taken, paid, closed }: MakerFill): void {
  const [sold, bought] = [findListedToken(network, payGem), findListedToken(network, buyGem)];
  const detail = sold && bought && `Traded ${amountText(taken, sold)} for ${amountText(paid, bought)}.`;
  toast({ key: `fill-${id}`, title: `Order ${id} ${closed ? 'filled' : 'partly filled'}`, detail, tone: 'success' });
}

function stateOf(ids: bigint[], closings: Map<bigint, { closing: Closing }>, all: Activity[]): ActivityState {
  const ends = ids.map((id) => closings.get(id)?.closing);
  if (ends.includes(undefined)) return 'open';
  if (ends.every((end) => end === 'filled')) return 'filled';
  return ids.every((id) => all.some(({ replaces }) => replaces?.includes(id))) ? 'replaced' : 'cancelled';
}

/** Announces the fills of an account's orders in every market, and moves its activities on from "open", or back. */
export function watchOwnOrders(sources: Sources, account: Address, onChange: () => void): () => void {
  const { network } = sources;
  if (!network.book) return () => undefined;
  const closings = new Map<bigint, { closing: Closing; block: number }>();

  function settle(): void {
    const all = activities.get();
    const next = all.map((activity) => {
      const mine = activity.network === network.id && sameHex(activity.account, account);
      if (!mine || !activity.orderIds || isUnderWay(activity)) return activity;
      const known = activity.state === 'open' || activity.orderIds.some((id) => closings.has(id) || reopened.has(id));
      const state = known ? stateOf(activity.orderIds, closings, all) : activity.state;
      return state === activity.state
        ? activity
        : { ...activity, state, detail: `Order ${activity.orderIds.join(', ')}` };
    });
    if (next.some((activity, index) => activity !== all[index])) activities.set(next);
  }

  const reopened = new Set<bigint>();
  const unfollow = sources.followLogs(makerLogFilter(network.book, account), {
    onEvent(event, tail) {
      if (event.type === 'confirmed' || (event.type === 'advance' && event.logs.length === 0)) return;
      for (const [id, { block }] of closings) if (block > tail.base.number && closings.delete(id)) reopened.add(id);
      for (const log of tail.logs) {
        const { id, closing } = readMakerLog(log, tail.logs);
        if (closing) closings.set(id, { closing, block: log.block });
      }
      settle();
      reopened.clear();
      onChange();
    },
  });
  const stopAnnouncing = watchMakerFills(sources, network.book, account, (fill) => announce(network, fill));
  const unsubscribe = activities.subscribe(settle);
  return () => {
    stopAnnouncing();
    unfollow();
    unsubscribe();
  };
}
