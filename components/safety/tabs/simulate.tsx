import { skipToken, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { Address } from 'viem';
import type { AccountTab } from '@/components/account/tab';
import { useSources } from '@/components/network/context';
import { ReadState } from '@/components/portfolio/read-state';
import { toReading } from '@/components/portfolio/reading';
import { simulateTransactions } from '@/lib/safety/simulation/simulate-transactions';
import type { TransactionToSimulate } from '@/lib/safety/simulation/types';
import { SimulationForm } from '../simulation/simulation-form';
import { SimulationResult } from '../simulation/simulation-result';
import { SAFETY_QUERIES } from '../use-safety-view';

function Simulate({ account }: { account: Address }): ReactNode {
  const sources = useSources();
  const [asked, setAsked] = useState<{ transactions: TransactionToSimulate[]; time: number }>();
  const query = useQuery({
    queryKey: [...SAFETY_QUERIES, 'simulation', sources.network, account, asked?.time],
    queryFn: asked ? () => simulateTransactions(sources, { account, transactions: asked.transactions }) : skipToken,
    gcTime: 0,
  });
  return (
    <>
      <SimulationForm
        account={account}
        onSimulate={(transactions) => setAsked(transactions && { transactions, time: performance.now() })}
      />
      {asked && (
        <ReadState what="the simulation" source="node" reading={toReading(query)}>
          {(report) => <SimulationResult report={report} account={account} />}
        </ReadState>
      )}
    </>
  );
}

export const simulateTab: AccountTab = { id: 'simulate', label: 'Simulate', AccountPanel: Simulate };
