import { join } from 'node:path';
import { whenStale } from '../../scripts/cache.js';
import { ROOT, runNode } from '../../scripts/run.js';

export const ARTIFACTS_FILE = join(ROOT, '.build', 'contracts.json');

/**
 * Compiles the demo's contracts, unless they are up to date.
 * @param {(step: string) => void} [announce] Told when there is work to do.
 */
export function buildContracts(announce) {
  return whenStale(
    { name: 'contracts', inputs: ['devnet/contracts', 'package-lock.json'], output: ARTIFACTS_FILE },
    () => {
      announce?.('Compiling the contracts');
      return runNode('The contract compiler', ['devnet/contracts/compile.js']);
    },
  );
}
