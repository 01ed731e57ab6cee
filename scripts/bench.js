import { ensureBrowser } from './browser.js';
import { install } from './install.js';
import { enableTypeScript, script } from './script.js';

await script(async () => {
  await install();
  await ensureBrowser();
  await enableTypeScript();
  const { runBenchmarks } = await import('../bench/run');
  return (await runBenchmarks(process.argv.slice(2))) ? 0 : 1;
});
