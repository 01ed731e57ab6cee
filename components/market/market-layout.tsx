import { clsx } from 'clsx';
import { lazy, useEffect, useState, type ReactNode } from 'react';
import { BookPanel } from '@/components/book/book-panel';
import { ChartPanel } from '@/components/chart/chart-panel';
import { OrdersPanel } from '@/components/orders/orders-panel';
import { openVersion } from '@/components/shell/open-version';
import { fillTicket, focusWanted, type TicketFill } from '@/components/ticket/fill';
import { Ticket } from '@/components/ticket/ticket';
import { Boundary } from '@/components/ui/boundary';
import { Button } from '@/components/ui/button';
import { useMarket } from './context';
import { MarketNotices } from './market-notices';
import { MarketStrip } from './market-strip';
import { useTurns } from './use-turns';

const NoSwap = lazy(() => import('@/components/pools/no-swap'));

type Pane = 'chart' | 'book' | 'orders' | 'ticket';

/** Four panes side by side on a desktop. On a phone one shows at a time, and the others keep their state. */
export function MarketLayout(): ReactNode {
  const market = useMarket();
  const turns = useTurns();
  const [shown, setShown] = useState<Pane>('chart');
  useEffect(() => focusWanted.subscribe(() => setShown('ticket')), []);
  const pool = market.kind === 'pool' ? market : undefined;
  const version = pool?.version ?? 3;
  useEffect(() => {
    openVersion.set(version);
    return () => openVersion.set(3);
  }, [version]);
  const labels = {
    chart: 'Chart',
    book: pool ? 'Trades' : 'Book',
    orders: pool ? 'Pool' : 'Orders',
    ticket: 'Order ticket',
  };

  function trade(fill: TicketFill): void {
    fillTicket(market, fill);
    setShown('ticket');
  }

  const pane = (name: Pane, className: string, content: ReactNode): ReactNode => (
    <section
      aria-label={labels[name]}
      className={clsx('flex min-h-0 min-w-0 flex-col', className, shown !== name && 'max-lg:hidden')}
    >
      <Boundary what={`the ${labels[name].toLowerCase()}`}>
        {turns[name === 'chart' ? 'chart' : 'rest'] && content}
      </Boundary>
    </section>
  );

  return (
    <>
      <Boundary what="the market's figures">
        <MarketStrip />
      </Boundary>
      <MarketNotices />
      <div
        className={clsx(
          'grid min-h-0 flex-1 grid-cols-1 grid-rows-1 lg:grid-cols-[minmax(0,1fr)_17rem_20rem] xl:grid-cols-[minmax(0,1fr)_18.75rem_20rem]',
          pool ? 'lg:grid-rows-[minmax(0,1fr)_min(40vh,19rem)]' : 'lg:grid-rows-[minmax(0,1fr)_clamp(9rem,23vh,17rem)]',
        )}
      >
        {pane('chart', '', <ChartPanel />)}
        {pane('book', 'lg:border-l', <BookPanel onPick={trade} />)}
        {pane(
          'ticket',
          'overflow-y-auto lg:row-span-2 lg:border-l',
          pool && version !== 3 ? <NoSwap market={pool} /> : <Ticket />,
        )}
        {pane('orders', 'lg:col-span-2 lg:border-t', <OrdersPanel />)}
      </div>
      <nav aria-label="Panels" className="flex shrink-0 gap-1 border-t bg-page p-1.5 lg:hidden">
        {(['chart', 'book', 'orders'] as const).map((name) => (
          <Button
            key={name}
            variant="ghost"
            size="lg"
            aria-pressed={shown === name}
            onClick={() => setShown(name)}
            className="flex-1 px-0!"
          >
            {labels[name]}
          </Button>
        ))}
        {version !== 3 && (
          <Button
            variant="ghost"
            size="lg"
            aria-pressed={shown === 'ticket'}
            onClick={() => setShown('ticket')}
            className="flex-1 px-0!"
          >
            Swap
          </Button>
        )}
        {version === 3 &&
          (['buy', 'sell'] as const).map((side) => (
            <Button key={side} variant={side} size="lg" onClick={() => trade({ side })} className="flex-1 px-0!">
              {side === 'buy' ? 'Buy' : 'Sell'}
            </Button>
          ))}
      </nav>
    </>
  );
}
