import { expect, it, vi } from 'vitest';
import { toast } from '@/components/ui/toast';
import { createSources } from '@/lib/sources/sources';
import { rest, usdc, setUpDesk } from '@/lib/transactions/testing/desk';
import { activities } from './activity';
import { watchOwnOrders } from './watch-orders';

vi.mock('@/components/ui/toast', () => ({ toast: vi.fn() }));

const desk = setUpDesk();

it('D3: an order filled down to dust is announced, and is open again once a reorg removes the fill', async () => {
  const { chain, account, maker } = desk;
  await chain.approveAll(account);
  const id = await rest(desk, 'bid', '1', '1900', account);
  activities.set([{ id: 'a', network: chain.network.id, account, title: '', time: 0, state: 'open', orderIds: [id] }]);
  const stateBecomes = (state: string) =>
    expect.poll(() => activities.get()[0]?.state, { timeout: 60_000 }).toBe(state);
  const sources = createSources({ ...chain.network, blockTime: 0.2 }, { timing: { poll: 50, silence: 100 } });
  const changed = vi.fn();
  const stop = watchOwnOrders(sources, account, changed);
  try {
    await vi.waitUntil(() => changed.mock.calls.length > 0, 60_000);
    await chain.onMarket(maker, 'buy', [id, usdc('1899')]);
    await stateBecomes('filled');
    await expect
      .poll(() => vi.mocked(toast).mock.calls, { timeout: 60_000 })
      .toMatchObject([[{ title: `Order ${id} filled` }]]);

    await chain.rpc('anvil_reorg', 1, []);
    await stateBecomes('open');
    await chain.onMarket(account, 'cancel', [id]);
    await stateBecomes('cancelled');
  } finally {
    stop();
    sources.close();
  }
});
