import { readAlert } from '../read-alert';

export const ACCOUNT = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8';
export const PRICE = { network: 'demo', kind: 'price', market: 'WETH-USDC', direction: 'below', price: '1500' };
export const HEALTH = { network: 'base', kind: 'health', account: ACCOUNT, loan: 'aave-v3', below: '1.3' };

/** One of each kind, and each action. */
export const SAMPLES = [
  {
    ...PRICE,
    action: { kind: 'order', market: 'WETH-USDC', side: 'buy', amount: '0.5', price: '1490.25' },
    note: 'Café ☕',
  },
  { network: 'demo', kind: 'average', market: `0x${'ab'.repeat(20)}`, window: 300 },
  { ...HEALTH, action: { kind: 'repay', targetHealth: '1.6' } },
  { network: 'optimism', kind: 'fill', account: ACCOUNT, market: 'WETH-USDC', order: '42' },
  { network: 'ethereum', kind: 'range', version: 3, position: '7', action: { kind: 'close' } },
].map(readAlert);

export const crossing = (id: string, block = 1) => ({
  id,
  block,
  blockHash: `0x${block}` as const,
  time: 1_700_000_000 + block,
  title: `Crossing ${id}`,
  detail: 'Detail.',
  value: '1',
});

export const told = (id: string) => ({ id, key: 'met', block: 1, blockHash: '0x1' as const, title: `Crossing ${id}` });

export const findings = (some = {}) => ({ fired: [], moved: [], undone: [], ...some });
