'use client';

import { Wallet } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useNetwork } from '@/components/network/context';
import { Boundary } from '@/components/ui/boundary';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { Loading } from '@/components/ui/panel-state';
import { Tabs } from '@/components/ui/tabs';
import { useWallet } from '@/components/wallet/wallet-provider';
import type { Token } from '@/lib/networks/types';
import { PortfolioProvider } from './context';
import { PageHeader, type Question } from './page-header';
import { Summary } from './summary';
import { TABS } from './tabs/all';
import type { PortfolioTab } from './tabs/tab';
import TokenDialog from './token-dialog';
import { useView } from './use-view';
import { AccountDialog, BlockDialog } from './view-dialogs';

function NoAccount({ onLookUp }: { onLookUp: () => void }): ReactNode {
  const { openDialog } = useWallet();
  return (
    <div className="flex min-h-80 flex-col items-center justify-center gap-2 p-6 text-center">
      <Wallet aria-hidden size={24} className="text-muted" />
      <h2 className="text-[15px] font-semibold">Whose portfolio?</h2>
      <p className="text-muted">Connect a wallet to see yours, or view any account by its address.</p>
      <div className="mt-2 flex gap-2">
        <Button variant="primary" onClick={openDialog}>
          Choose a wallet
        </Button>
        <Button onClick={onLookUp}>Enter an address</Button>
      </div>
    </div>
  );
}

export function PortfolioPage(): ReactNode {
  const network = useNetwork();
  const tabs = TABS.filter(({ needsBook }) => network.book || !needsBook);
  const { problems, findingMarket, ...state } = useView(tabs.map(({ id }) => id));
  const { view, change } = state;
  const [asked, setAsked] = useState<{ question: Question; token?: Token }>();
  const close = (): void => setAsked(undefined);

  // On a phone the row of tabs is wider than the screen.
  const page = useRef<HTMLDivElement>(null);
  useEffect(() => {
    page.current
      ?.querySelector('[role=tab][aria-selected=true]')
      ?.scrollIntoView({ block: 'nearest', inline: 'center' });
  }, [view.tab, view.account, view.block]);

  function content(tab: PortfolioTab): ReactNode {
    if (findingMarket) return <Loading what="the market" />;
    if ('Panel' in tab) return <tab.Panel />;
    return view.account ? (
      <tab.AccountPanel account={view.account} />
    ) : (
      <NoAccount onLookUp={() => setAsked({ question: 'account' })} />
    );
  }

  return (
    <div ref={page} className="relative min-h-0 flex-1 overflow-y-auto bg-page">
      <div className="mx-auto min-h-full max-w-7xl bg-panel xl:border-x">
        <PageHeader view={view} change={change} ask={(question) => setAsked({ question })} />
        {problems.map((problem) => (
          <Notice key={problem} tone="caution" role="status" data-testid="link-notice" className="border-b">
            {problem}
          </Notice>
        ))}
        <PortfolioProvider
          key={`${view.account}-${view.block}`}
          {...state}
          openToken={(token) => setAsked({ question: 'token', token })}
        >
          {view.account && <Summary />}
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
      </div>
      {asked?.question === 'account' && <AccountDialog onChoose={(account) => change({ account })} onClose={close} />}
      {asked?.question === 'block' && <BlockDialog onChoose={(block) => change({ block })} onClose={close} />}
      {asked?.question === 'token' && <TokenDialog token={asked.token} onClose={close} />}
    </div>
  );
}
