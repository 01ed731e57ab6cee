import { lazy, Suspense, type ReactNode } from 'react';
import type { AccountTab } from '@/components/account/tab';
import { Loading } from '@/components/ui/panel-state';

const LiquidityPanel = lazy(() => import('@/components/liquidity/liquidity-panel'));

function Liquidity(): ReactNode {
  return (
    <Suspense fallback={<Loading what="liquidity positions" />}>
      <LiquidityPanel />
    </Suspense>
  );
}

export const liquidityTab: AccountTab = { id: 'liquidity', label: 'Liquidity', Panel: Liquidity };
