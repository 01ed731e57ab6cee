import { install } from './install.js';
import { writeOperationIndex } from './operation-index.js';
import { script } from './script.js';
import { buildApp, buildDemo } from './steps.js';

await script(async () => {
  await install();
  writeOperationIndex();
  await buildDemo();
  await buildApp();
});
