import { lazy, Suspense, type ReactNode } from 'react';
import { useMarket } from '@/components/market/context';
import type { TicketFill } from '@/components/ticket/fill';
import { RecentTrades } from '@/components/trades/recent-trades';
import { Loading } from '@/components/ui/panel-state';
import { Tabs, type Tab } from '@/components/ui/tabs';
import { BookLadder } from './book-ladder';

const DepthChart = lazy(() => import('./depth-chart'));

export function BookPanel({ onPick }: { onPick: (fill: TicketFill) => void }): ReactNode {
  const trades: Tab<string> = { id: 'trades', label: 'Trades', content: <RecentTrades /> };
  const depth = (
    <Suspense fallback={<Loading what="the depth chart" />}>
      <DepthChart />
    </Suspense>
  );
  const book = [
    { id: 'book', label: 'Order book', content: <BookLadder onPick={onPick} /> },
    { id: 'depth', label: 'Depth', content: depth },
  ];
  return (
    <Tabs label="Market data" tabs={useMarket().kind === 'book' ? [...book, trades] : [trades]} className="flex-1" />
  );
}
