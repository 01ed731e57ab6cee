import { mnemonicToAccount } from 'viem/accounts';
import { expect, test, vi } from 'vitest';
import { MNEMONIC } from '@/devnet/chain/accounts';
import { KNOWN_NETWORKS } from '@/lib/networks/known';
import { publicKeyProblem } from './public-keys';
import { runPlan } from './run-plan';

const accountOf = (addressIndex: number) => mnemonicToAccount(MNEMONIC, { addressIndex }).address;

test("each of the demo's ten accounts is refused on every real network, and no other is", () => {
  const demo = Array.from({ length: 10 }, (_, index) => accountOf(index));
  for (const network of KNOWN_NETWORKS) {
    for (const account of demo) {
      expect(publicKeyProblem(network, account)).toContain(`cannot be used on ${network.name}`);
      expect(publicKeyProblem({ ...network, chainId: 31337 }, account)).toBeUndefined();
    }
    expect(publicKeyProblem(network, `0x${'12'.repeat(20)}`)).toBeUndefined();
  }
});

test('a plan for one of them never reaches the wallet', async () => {
  const wallet = { request: vi.fn() };
  const plan = { network: KNOWN_NETWORKS[0], account: accountOf(1), block: 1, steps: [{ transaction: {} }] };
  const end = await runPlan({}, wallet, plan, { unchecked: true });
  expect(end).toEqual({ step: 0, state: 'held', reason: expect.stringContaining('its key is public') });
  expect(wallet.request).not.toHaveBeenCalled();
});
