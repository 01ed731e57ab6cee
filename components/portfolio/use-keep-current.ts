import { useQueryClient, type Query } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { Address } from 'viem';
import { useSources } from '@/components/network/context';
import { useAccount } from '@/components/wallet/use-account';
import { ACCOUNT_QUERIES } from '@/components/wallet/use-balances';
import { keepCurrent } from '@/lib/portfolio/keep-current';
import { INDEXED_QUERIES } from './reading';

export const HOLDINGS_QUERIES = [...ACCOUNT_QUERIES, 'holdings'] as const;

const triedAt = ({ state }: Query): number => Math.max(state.dataUpdatedAt, state.errorUpdatedAt);

/** Keeps the page's reads current, unless it shows the past. Returns the block of the account's last known activity. */
export function useKeepCurrent(account: Address | undefined, past: boolean): number {
  const [sources, queries, own] = [useSources(), useQueryClient(), useAccount() === account];
  const [activity, setActivity] = useState(0);
  useEffect(() => {
    if (past) return;
    async function readAgain(queryKey: readonly string[]): Promise<void> {
      // A first read that is still under way would be taken for the new one.
      await queries.cancelQueries({ queryKey });
      await queries.invalidateQueries({ queryKey });
    }
    return keepCurrent(sources, {
      account,
      own,
      onActivity: setActivity,
      readNode: () => readAgain(HOLDINGS_QUERIES),
      readSubgraph: () => readAgain(INDEXED_QUERIES),
      async readOldest() {
        const shown = queries.getQueryCache().findAll({ queryKey: INDEXED_QUERIES, type: 'active' });
        const [oldest] = shown.filter(({ meta }) => meta?.refreshWhenIdle).sort((a, b) => triedAt(a) - triedAt(b));
        if (oldest) await queries.refetchQueries({ queryKey: oldest.queryKey, exact: true }, { cancelRefetch: false });
      },
    });
  }, [sources, queries, account, own, past]);
  return activity;
}
