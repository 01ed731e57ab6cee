import type { AccountTab } from '@/components/account/tab';
import { alertsTab } from './alerts';
import { approvalsTab } from './approvals';
import { breakerTab } from './breaker';
import { riskTabs } from './risk';
import { simulateTab } from './simulate';
import { tokenTab } from './token';

/** In the order shown. The first is the default. */
export const TABS: readonly AccountTab[] = [...riskTabs, approvalsTab, tokenTab, simulateTab, alertsTab, breakerTab];
