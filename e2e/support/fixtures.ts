import { test as base, expect } from '@playwright/test';
import { driveDemo, launchDemo, readDemoNetwork, type DemoDriver } from '@/devnet/testing/demo';
import { Guard } from './guard';
import { DEFAULT_WALLET, TestWallet, type WalletOptions } from './wallet';

const START_TIMEOUT_MS = 180_000;

interface TestFixtures {
  /** Always on. It fails the test on a console error, a page error, or a request that leaves 127.0.0.1. */
  guard: Guard;
  /** The demo's chain. A test that pauses it need not resume it. */
  chain: DemoDriver;
  walletOptions: Partial<WalletOptions>;
  /** Injected only into tests that ask for it. */
  wallet: TestWallet;
}

interface WorkerFixtures {
  /** Flags of `npm start`. A file that sets them with `test.use` gets a demo of its own. */
  demoFlags: string;
  demoUrl: string;
}

export const test = base.extend<TestFixtures, WorkerFixtures>({
  demoFlags: ['', { option: true, scope: 'worker' }],

  demoUrl: [
    async ({ demoFlags }, use) => {
      if (demoFlags === '') return use(String(process.env.E2E_URL).replace(/\/$/, ''));
      const demo = await launchDemo(demoFlags.split(' '));
      await use(demo.url);
      await demo.stop();
    },
    { scope: 'worker', timeout: START_TIMEOUT_MS },
  ],

  baseURL: ({ demoUrl }, use) => use(demoUrl),

  guard: [
    async ({ context }, use) => {
      const guard = new Guard();
      guard.watch(context);
      await use(guard);
      expect(guard.problems).toEqual([]);
    },
    { auto: true },
  ],

  chain: async ({ demoUrl }, use) => {
    const chain = driveDemo(await readDemoNetwork(demoUrl));
    await use(chain);
    await chain.resume();
  },

  walletOptions: [{}, { option: true }],

  wallet: async ({ context, chain, walletOptions }, use) => {
    const wallet = new TestWallet(context, chain, { ...DEFAULT_WALLET, ...walletOptions });
    await wallet.install();
    await use(wallet);
  },
});

export { expect };
