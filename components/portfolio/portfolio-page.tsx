'use client';

import { useState, type ReactNode } from 'react';
import { AccountPage, NoAccount } from '@/components/account/account-page';
import type { AccountTab } from '@/components/account/tab';
import { useNetwork } from '@/components/network/context';
import { Boundary } from '@/components/ui/boundary';
import { DialogBoundary } from '@/components/ui/dialog-boundary';
import { Notice } from '@/components/ui/notice';
import { Loading } from '@/components/ui/panel-state';
import { Tabs } from '@/components/ui/tabs';
import type { Token } from '@/lib/networks/types';
import { PortfolioProvider } from './context';
import { PageHeader, type Question } from './page-header';
import { Summary } from './summary';
import { TABS } from './tabs/all';
import TokenDialog from './token-dialog';
import { useView } from './use-view';
import { AccountDialog, BlockDialog } from './view-dialogs';

export function PortfolioPage(): ReactNode {
  const network = useNetwork();
  const tabs = TABS.filter(({ needsBook }) => network.book || !needsBook);
  const { problems, findingMarket, ...state } = useView(tabs.map(({ id }) => id));
  const { view, change } = state;
  const [asked, setAsked] = useState<{ question: Question; token?: Token }>();
  const close = (): void => setAsked(undefined);

  function content(tab: AccountTab): ReactNode {
    if (findingMarket) return <Loading what="the market" />;
    if ('Panel' in tab) return <tab.Panel />;
    return view.account ? (
      <tab.AccountPanel account={view.account} />
    ) : (
      <NoAccount title="Whose portfolio?" onLookUp={() => setAsked({ question: 'account' })} />
    );
  }

  return (
    <AccountPage
      header={<PageHeader view={view} change={change} ask={(question) => setAsked({ question })} />}
      problems={problems}
      viewKey={`${view.tab}-${view.account}-${view.block}`}
    >
      <PortfolioProvider
        key={`${view.account}-${view.block}`}
        {...state}
        openToken={(token) => setAsked({ question: 'token', token })}
      >
        {view.account && (
          <Boundary what="the summary">
            <Summary />
          </Boundary>
        )}
        <Tabs
          label="Portfolio"
          value={view.tab ?? tabs[0]?.id}
          onChange={(tab) => change({ tab, side: undefined, status: undefined, role: undefined })}
          tabs={tabs.map((tab) => ({
            id: tab.id,
            label: tab.label,
            content: <Boundary what={tab.label.toLowerCase()}>{content(tab)}</Boundary>,
          }))}
        />
      </PortfolioProvider>
      {!network.book && (
        <Notice>{network.name} has pools but no order book, so there are no orders, fills or positions here.</Notice>
      )}
      {asked && (
        <DialogBoundary what="the form" onClose={close}>
          {asked.question === 'account' && (
            <AccountDialog onChoose={(account) => change({ account })} onClose={close} />
          )}
          {asked.question === 'block' && <BlockDialog onChoose={(block) => change({ block })} onClose={close} />}
          {asked.question === 'token' && <TokenDialog token={asked.token} onClose={close} />}
        </DialogBoundary>
      )}
    </AccountPage>
  );
}
