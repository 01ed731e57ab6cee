import { defaultMarketPath } from '@/lib/networks/markets';
import type { Network } from '@/lib/networks/types';

export interface Section {
  label: string;
  /** The first parts of the addresses that belong to it. */
  prefixes: string[];
  path: (network: Network) => string;
}

/** The header's links, which the command palette offers too. */
export const SECTIONS: readonly Section[] = [
  { label: 'Trade', prefixes: ['trade', 'pool'], path: defaultMarketPath },
  { label: 'Pools', prefixes: ['pools'], path: ({ id }) => `/pools/${id}` },
  { label: 'Portfolio', prefixes: ['portfolio'], path: ({ id }) => `/portfolio/${id}` },
  { label: 'Safety', prefixes: ['safety'], path: ({ id }) => `/safety/${id}` },
  { label: 'Settings', prefixes: ['settings'], path: () => '/settings' },
];

/** Where choosing another network leads from a page of `section`. */
export function pathOnNetwork(section: string | undefined, network: Network): string {
  const same = SECTIONS.find(({ prefixes }) => section !== 'settings' && prefixes.includes(section ?? ''));
  return (same?.path ?? defaultMarketPath)(network);
}
