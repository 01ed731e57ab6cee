import type { AccountTab } from '@/components/account/tab';
import { balancesTab } from './balances';
import { feesTab } from './fees';
import { fillsTab } from './fills';
import { liquidityTab } from './liquidity';
import { openOrdersTab } from './open-orders';
import { orderHistoryTab } from './order-history';
import { positionsTab } from './positions';
import { statisticsTab } from './statistics';

/** In the order shown. The first is the default. */
export const TABS: readonly AccountTab[] = [
  balancesTab,
  positionsTab,
  liquidityTab,
  openOrdersTab,
  orderHistoryTab,
  fillsTab,
  feesTab,
  statisticsTab,
];
