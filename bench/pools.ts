import { findPools, searchPools } from '@/lib/pools/find-pools';
import { getPoolHealth } from '@/lib/pools/health';
import { getLiquidityProfile } from '@/lib/pools/liquidity-profile';
import { findNewPools } from '@/lib/pools/new-pools';
import { VERSIONS } from '@/lib/pools/indexed';
import { resolvePool } from '@/lib/pools/resolve-pool';
import { getPool } from '@/lib/pools/summary';
import { getTokenPrice } from '@/lib/pools/token-price';
import { onDemo } from './demo-sources';
import { timed, type Result } from './measure';

const [SINGLE_MS, LIST_MS] = [1000, 5000];

/** Each read of lib/pools, on the demo's chain and subgraphs while blocks are being mined. */
export function pools(): Promise<Result[]> {
  return onDemo(async (sources) => {
    const results = [
      await timed('Every pool', LIST_MS, () => findPools(sources)),
      await timed('Pools by symbol', LIST_MS, () => searchPools(sources, 'w')),
      await timed('New pools', LIST_MS, () => findNewPools(sources)),
      await timed('A token price through WETH', SINGLE_MS, () => getTokenPrice(sources, { token: 'WBTC' })),
    ];
    const found = await findPools(sources, { token: 'WETH', other: 'USDC' });
    const reads = { figures: getPool, liquidity: getLiquidityProfile, health: getPoolHealth };
    for (const version of VERSIONS) {
      const id = found.pools.find(({ pool }) => pool.version === version)?.pool.id ?? '';
      for (const [name, read] of Object.entries(reads)) {
        const what = `A V${version} pool's ${name}`;
        results.push(await timed(what, SINGLE_MS, async () => read(sources, await resolvePool(sources, id))));
      }
    }
    return results;
  });
}
