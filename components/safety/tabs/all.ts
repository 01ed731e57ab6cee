import type { AccountTab } from '@/components/account/tab';
import { breakerTab } from './breaker';

/** In the order shown. The first is the default. */
export const TABS: readonly AccountTab[] = [breakerTab];
