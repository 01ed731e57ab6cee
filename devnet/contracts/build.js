import { whenStale } from '../../scripts/cache.js';
import { ARTIFACTS_FILE } from '../../scripts/paths.js';
import { runNode } from '../../scripts/run.js';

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
