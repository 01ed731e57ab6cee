import { defineConfig } from '@playwright/test';
import usual from '../../playwright.config';

export default defineConfig({
  ...usual,
  testDir: '.',
  testMatch: '*.check.ts',
  outputDir: '../../test-results',
  globalSetup: undefined,
  // An install from git fetches every tool and builds everything.
  timeout: 30 * 60_000,
});
