export type Section = 'trade' | 'pool' | 'pools' | 'portfolio' | 'safety' | 'settings';

/** The pages of app/ by the first part of their address, with how many parts that has. A market names its own page. */
export const PAGES: Record<Section, { parts: number; title?: string }> = {
  trade: { parts: 3 },
  pool: { parts: 3 },
  pools: { parts: 2, title: 'Pools' },
  portfolio: { parts: 2, title: 'Portfolio' },
  safety: { parts: 2, title: 'Safety' },
  settings: { parts: 1, title: 'Settings' },
};
