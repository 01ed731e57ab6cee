import { parseArgs } from 'node:util';
import { buildContracts } from '../devnet/contracts/build.js';
import { install } from './install.js';
import { enableTypeScript, locate, script } from './script.js';

await script(async () => {
  const { values } = parseArgs({ options: { 'book-artifact': { type: 'string' } } });
  await install();
  await buildContracts(console.log);
  await enableTypeScript();
  const { reportVectors } = await import('../devnet/vectors/report');
  return (await reportVectors(locate(values['book-artifact']))) ? 0 : 1;
});
