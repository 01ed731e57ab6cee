import { lazy, Suspense, type ReactNode } from 'react';
import { Loading } from '@/components/ui/panel-state';
import type { PortfolioTab } from './tab';

const LiquidityPanel = lazy(() => import('@/components/liquidity/liquidity-panel'));

function Liquidity(): ReactNode {
  return (
    <Suspense fallback={<Loading what="liquidity positions" />}>
      <LiquidityPanel />
    </Suspense>
  );
}

export const liquidityTab: PortfolioTab = { id: 'liquidity', label: 'Liquidity', Panel: Liquidity };
