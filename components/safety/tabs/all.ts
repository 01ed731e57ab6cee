import type { AccountTab } from '@/components/account/tab';
import { alertsTab } from './alerts';
import { breakerTab } from './breaker';
import { riskTabs } from './risk';

/** In the order shown. The first is the default. */
export const TABS: readonly AccountTab[] = [...riskTabs, alertsTab, breakerTab];
