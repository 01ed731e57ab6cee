import { balancesTab } from './balances';
import { feesTab } from './fees';
import { fillsTab } from './fills';
import { openOrdersTab } from './open-orders';
import { orderHistoryTab } from './order-history';
import { positionsTab } from './positions';
import { statisticsTab } from './statistics';
import type { PortfolioTab } from './tab';

/** In the order shown. The first is the default. */
export const TABS: readonly PortfolioTab[] = [
  balancesTab,
  positionsTab,
  openOrdersTab,
  orderHistoryTab,
  fillsTab,
  feesTab,
  statisticsTab,
];
