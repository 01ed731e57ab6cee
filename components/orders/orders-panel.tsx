import { lazy, useState, type ReactNode } from 'react';
import { useStore } from '@/components/hooks/use-store';
import { useMarket, useOpenOrders } from '@/components/market/context';
import { useCommands } from '@/components/palette/commands';
import { activities, isUnderWay } from '@/components/review/activity';
import { Badge } from '@/components/ui/badge';
import { Boundary } from '@/components/ui/boundary';
import { Button } from '@/components/ui/button';
import { Empty, LivePanel, Spinner } from '@/components/ui/panel-state';
import { Tabs, type Tab } from '@/components/ui/tabs';
import { useWallet } from '@/components/wallet/context';
import { OpenOrders } from './open-orders';
import { useOrderActions } from './use-order-actions';

const ActivityList = lazy(() => import('./activity-list'));
const Balances = lazy(() => import('./balances'));
const PoolDetails = lazy(() => import('@/components/pools/pool-details'));

type TabId = 'orders' | 'pool' | 'activity' | 'balances';

export function OrdersPanel(): ReactNode {
  const [market, live] = [useMarket(), useOpenOrders()];
  const { connection, openDialog } = useWallet();
  const { cancel } = useOrderActions();
  const [chosen, setChosen] = useState<TabId>('orders');
  const mine = useStore(activities).filter(
    ({ network, account }) => network === market.network.id && account === connection?.account,
  );
  const orders = market.kind === 'book' ? live?.data : undefined;

  const tab = (id: TabId, label: ReactNode, what: string, content: ReactNode): Tab<TabId> => ({
    id,
    label,
    content: connection ? (
      <Boundary what={what}>{content}</Boundary>
    ) : (
      <Empty>
        Connect a wallet to see {what}.
        <Button size="sm" onClick={openDialog}>
          Choose a wallet
        </Button>
      </Empty>
    ),
  });
  const tabs = [
    tab(
      'activity',
      <>Activity{mine.some(isUnderWay) && <Spinner size={12} />}</>,
      'your activity',
      <ActivityList activities={mine} />,
    ),
    tab('balances', 'Balances', 'your balances', <Balances market={market} orders={orders} />),
  ];
  if (market.kind === 'book') {
    const content = live && (
      <LivePanel live={live} what="your orders">
        {(data) => <OpenOrders market={market} orders={data} />}
      </LivePanel>
    );
    tabs.unshift(
      tab(
        'orders',
        <>Open orders{orders && orders.length > 0 && <Badge>{orders.length}</Badge>}</>,
        'your orders',
        content,
      ),
    );
  } else {
    const content = (
      <Boundary what="the pool">
        <PoolDetails market={market} />
      </Boundary>
    );
    tabs.unshift({ id: 'pool', label: 'Pool', content });
  }
  const shown = tabs.some(({ id }) => id === chosen) ? chosen : 'pool';
  const open = market.kind === 'book' ? (orders ?? []).map(({ id }) => ({ market, id })) : [];
  useCommands(
    'Orders',
    open.length > 0 ? [{ label: 'Cancel all orders in this market', run: () => cancel(open) }] : [],
  );
  const cancelAll = shown === 'orders' && open.length > 0 && (
    <Button size="sm" variant="ghost" onClick={() => cancel(open)}>
      Cancel all
    </Button>
  );
  return (
    <Tabs label="Your account" tabs={tabs} value={shown} onChange={setChosen} actions={cancelAll} className="flex-1" />
  );
}
