import { install } from './install.js';
import { launch } from './launch.js';
import { script } from './script.js';

await script(async () => {
  await install();
  return (await launch('main')).main(['export', ...process.argv.slice(2)]);
});
