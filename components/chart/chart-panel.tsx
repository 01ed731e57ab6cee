import { clsx } from 'clsx';
import { ChevronsRight } from 'lucide-react';
import { lazy, Suspense, useState, type KeyboardEvent, type ReactNode } from 'react';
import { useStore, useStoreSelector } from '@/components/hooks/use-store';
import { useChartSession, useMarket } from '@/components/market/context';
import { Button } from '@/components/ui/button';
import { useAccount } from '@/components/wallet/use-account';
import type { ChartController } from './chart-controller';
import { ChartCover, ChartStatus } from './chart-status';
import type { Tool } from './drawings';
import { Legend } from './legend';
import { LinkNotices } from './link-notices';
import { Toolbar } from './toolbar';
import { useChart } from './use-chart';
import { useChartLink } from './use-chart-link';

const MarkLayer = lazy(() => import('./mark-layer'));

/** Pan and zoom for each key. */
const KEYS: Record<string, [number, number]> = {
  ArrowLeft: [-0.2, 1],
  ArrowRight: [0.2, 1],
  '+': [0, 0.8],
  '=': [0, 0.8],
  '-': [0, 1.25],
};

function ToNewest({ controller, onClick }: { controller: ChartController; onClick: () => void }): ReactNode {
  return (
    useStore(controller.behind) && (
      <Button size="sm" onClick={onClick} className="absolute right-20 bottom-9 z-3">
        Newest <ChevronsRight aria-hidden size={14} />
      </Button>
    )
  );
}

function Chart(): ReactNode {
  const market = useMarket();
  const account = useAccount();
  const link = useChartLink();
  const { view, change } = link;
  const [mount, controller] = useChart(view, change);
  const loading = useStoreSelector(
    useChartSession().status,
    (status) => status.loading || status.progress !== undefined,
  );
  const stale = useStoreSelector(useChartSession().status, ({ state }) => state === 'stale');
  const [tool, setTool] = useState<Tool>();
  const hasMarks = tool || view.levels.length > 0 || view.trends.length > 0 || (account && market.kind === 'book');

  function toNewest(): void {
    change({ range: undefined });
    controller?.reset();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const move = KEYS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || (!move && event.key !== 'End')) return;
    event.preventDefault();
    if (move) controller?.nudge(...move);
    else toNewest();
  }

  return (
    <div className="flex min-h-0 flex-1 flex-col" onKeyDown={({ key }) => key === 'Escape' && setTool(undefined)}>
      <Toolbar view={view} change={change} controller={controller} tool={tool} onTool={setTool} />
      <LinkNotices {...link} />
      <div className="relative isolate min-h-0 flex-1 overflow-hidden">
        <div
          ref={mount}
          role="img"
          tabIndex={0}
          aria-label={`Price chart of ${market.base.symbol} in ${market.quote.symbol}. The arrow keys scroll, plus and minus zoom, and End returns to the newest bar.`}
          aria-busy={loading}
          data-testid="chart"
          onKeyDown={onKeyDown}
          className={clsx(
            'absolute inset-0 isolate after:pointer-events-none after:absolute after:inset-0 after:z-50 after:border-accent focus-visible:after:border-2',
            stale && 'stale',
          )}
        />
        {controller && (
          <>
            <Legend hovered={controller.hovered} view={view} />
            <Suspense>
              {hasMarks && (
                <MarkLayer
                  controller={controller}
                  view={view}
                  change={change}
                  tool={tool}
                  onDrawn={() => setTool(undefined)}
                />
              )}
            </Suspense>
            <ToNewest controller={controller} onClick={toNewest} />
            <ChartStatus rangeMissed={controller.rangeMissed} />
          </>
        )}
        <ChartCover />
      </div>
    </div>
  );
}

export function ChartPanel(): ReactNode {
  return <Chart key={useChartSession().id} />;
}
