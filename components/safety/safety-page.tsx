'use client';

import { useQueryClient } from '@tanstack/react-query';
import { UserSearch } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { AccountHeader } from '@/components/account/account-header';
import { AccountPage, NoAccount } from '@/components/account/account-page';
import type { AccountTab } from '@/components/account/tab';
import { AccountDialog } from '@/components/portfolio/view-dialogs';
import { Boundary } from '@/components/ui/boundary';
import { Tabs } from '@/components/ui/tabs';
import { useAccount } from '@/components/wallet/use-account';
import { parsePortfolioLink } from '@/lib/portfolio/link';
import { TABS } from './tabs/all';
import { changeSafetyView, SAFETY_QUERIES, useSafetyField } from './use-safety-view';

const TAB_IDS = TABS.map(({ id }) => id);

export function SafetyPage(): ReactNode {
  const [connected, queries] = [useAccount(), useQueryClient()];
  const fields = new URLSearchParams({ account: useSafetyField('account') ?? '', tab: useSafetyField('tab') ?? '' });
  const { view, problems } = parsePortfolioLink(fields.toString(), TAB_IDS);
  const account = view.account ?? connected;
  const [asking, setAsking] = useState(false);
  const ask = (): void => setAsking(true);

  function content(tab: AccountTab): ReactNode {
    if ('Panel' in tab) return <tab.Panel />;
    if (!account) return <NoAccount title="Whose account?" onLookUp={ask} />;
    // Nothing read or chosen for one account is ever shown for another.
    return <tab.AccountPanel key={account} account={account} />;
  }

  const header = (
    <AccountHeader
      title="Safety"
      account={account}
      actions={[{ icon: UserSearch, label: 'View account', run: ask }]}
      onShowMine={() => changeSafetyView({ account: undefined })}
      onRefresh={() => void queries.invalidateQueries({ queryKey: SAFETY_QUERIES })}
    />
  );
  return (
    <AccountPage header={header} problems={problems} viewKey={view.tab ?? ''}>
      <Tabs
        label="Safety"
        value={view.tab ?? TAB_IDS[0]}
        onChange={(tab) => changeSafetyView({ tab })}
        tabs={TABS.map((tab) => ({
          id: tab.id,
          label: tab.label,
          content: <Boundary what={tab.label.toLowerCase()}>{content(tab)}</Boundary>,
        }))}
      />
      {asking && (
        <AccountDialog onChoose={(chosen) => changeSafetyView({ account: chosen })} onClose={() => setAsking(false)} />
      )}
    </AccountPage>
  );
}
