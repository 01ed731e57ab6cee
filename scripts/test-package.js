import { ensureBrowser } from './browser.js';
import { install } from './install.js';
import { runNode } from './run.js';
import { script } from './script.js';

await script(async () => {
  await install();
  await ensureBrowser();
  const playwright = ['node_modules/@playwright/test/cli.js', 'test', '--config=e2e/package/playwright.config.ts'];
  await runNode('The test of the package', [...playwright, ...process.argv.slice(2)]);
});
