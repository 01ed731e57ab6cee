import type { ReactNode } from 'react';
import type { AccountTab } from '@/components/account/tab';
import { Dashboard } from '@/components/risk/dashboard';
import { Exposure } from '@/components/risk/exposure';
import { Liquidations } from '@/components/risk/liquidations';
import { RiskFrame } from '@/components/risk/risk-frame';
import { Stress } from '@/components/risk/stress';
import { Unwind } from '@/components/risk/unwind';
import type { Portfolio } from '@/lib/safety/risk/portfolio';
import type { Sources } from '@/lib/sources/sources';

type View = (props: { portfolio: Portfolio; networks: Sources[] }) => ReactNode;

const riskTab = (id: string, label: string, View: View): AccountTab => ({
  id,
  label,
  AccountPanel: ({ account }) => (
    <RiskFrame account={account} what="the account's positions">
      {(portfolio, networks) => <View portfolio={portfolio} networks={networks} />}
    </RiskFrame>
  ),
});

export const riskTabs: readonly AccountTab[] = [
  riskTab('risk', 'Risk', Dashboard),
  riskTab('liquidations', 'Liquidations', Liquidations),
  riskTab('exposure', 'Exposure', Exposure),
  riskTab('stress', 'Stress test', Stress),
  riskTab('unwind', 'Unwind', Unwind),
];
