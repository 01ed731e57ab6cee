import type { ReactNode } from 'react';
import { Boundary } from '@/components/ui/boundary';
import { Button } from '@/components/ui/button';
import { Failed, Loading } from '@/components/ui/panel-state';
import { describeError } from '@/lib/errors';
import type { PoolMarket } from '@/lib/networks/types';
import { HealthPanel } from './health-gauge';
import { LiquidityPanel } from './liquidity-chart';
import { PoolFigures } from './pool-figures';
import { usePool } from './use-pool';
import { useRememberedSources } from './use-reads';

/** A pool's figures, liquidity and health: side by side where there is room, and else one under another. */
export default function PoolDetails({ market }: { market: PoolMarket }): ReactNode {
  const sources = useRememberedSources();
  const { data: pool, error, refetch } = usePool(market);
  if (!pool && !error) return <Loading what="the pool" />;
  if (!pool) {
    return (
      <Failed what="the pool" reason={describeError(error)}>
        <Button onClick={() => refetch()}>Try again</Button>
      </Failed>
    );
  }
  return (
    <div
      role="group"
      aria-label="About this pool"
      tabIndex={0}
      className="@container relative min-h-0 flex-1 overflow-y-auto"
    >
      <div className="grid min-h-full grid-cols-1 *:flex *:min-w-0 *:flex-col @max-4xl:divide-y @4xl:grid-cols-[19rem_minmax(0,1fr)_21rem] @4xl:divide-x">
        <section aria-label="Figures">
          <Boundary what="the figures">
            <PoolFigures sources={sources} pool={pool} />
          </Boundary>
        </section>
        <section aria-label="Liquidity by price">
          <Boundary what="the liquidity">
            <LiquidityPanel sources={sources} pool={pool} market={market} />
          </Boundary>
        </section>
        <section aria-label="Health">
          <Boundary what="the health score">
            <HealthPanel sources={sources} pool={pool} />
          </Boundary>
        </section>
      </div>
    </div>
  );
}
