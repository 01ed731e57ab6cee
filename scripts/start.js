import { install } from './install.js';
import { launch } from './launch.js';
import { writeOperationIndex } from './operation-index.js';
import { script } from './script.js';

await script(async () => {
  await install();
  writeOperationIndex();
  await (await launch('start')).start(process.argv.slice(2));
});
