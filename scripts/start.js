import { install } from './install.js';
import { enableTypeScript, script } from './script.js';

await script(async () => {
  await install();
  await enableTypeScript();
  const { start } = await import('../cli/start');
  await start(process.argv.slice(2));
});
