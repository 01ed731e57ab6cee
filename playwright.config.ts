import { defineConfig } from '@playwright/test';
import { findBrowser, BROWSER_FLAGS } from './scripts/browser.js';

const WITH_OWN_DEMO = ['replay.spec.ts', 'start.spec.ts'];

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  globalSetup: './e2e/support/global-setup.ts',
  workers: 2,
  // Tests that share a chain run one by one. Those that start their own run beside them.
  projects: [
    { name: 'shared', testIgnore: WITH_OWN_DEMO, workers: 1 },
    { name: 'own', testMatch: WITH_OWN_DEMO, workers: 1 },
  ],
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1440, height: 900 },
    // Without a graphics card, a spinner keeps a core busy.
    contextOptions: { reducedMotion: 'reduce' },
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: await findBrowser(),
      args: BROWSER_FLAGS,
    },
  },
});
