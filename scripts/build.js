import { install } from './install.js';
import { script } from './script.js';
import { buildApp, buildDemo } from './steps.js';

await script(async () => {
  await install();
  await buildDemo();
  await buildApp();
});
