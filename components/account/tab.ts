import type { ReactNode } from 'react';
import type { Address } from 'viem';

export type AccountTab = {
  /** Its name in the address, as in `?tab=fills`. */
  id: string;
  label: string;
  /** It is left out on a network without an order book. */
  needsBook?: boolean;
} & (
  | { AccountPanel: (props: { account: Address }) => ReactNode }
  /** For a tab that is the same for everyone. */
  | { Panel: () => ReactNode }
);
