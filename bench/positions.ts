import { startTestChain } from '@/devnet/testing/chain';
import { drivePositions } from '@/devnet/testing/positions';
import { readLiquidityPosition, readLiquidityPositions } from '@/lib/pools/positions/read';
import { createSources } from '@/lib/sources/sources';
import { timed, type Result } from './measure';

const COUNT = 200;

/** Half V3 and half V4, in four pools, each with a range of its own. With no subgraph, V4's are found by their logs. */
export async function positions(): Promise<Result[]> {
  const chain = await startTestChain({ allOfUniswap: true });
  const sources = createSources(chain.network);
  try {
    const [{ WETH, WBTC, USDC }, [owner], driver] = [chain.tokens, chain.users, drivePositions(chain)];
    await driver.fund(WETH, WBTC, USDC);
    const markets = [
      { base: WETH, price: 2000 },
      { base: WBTC, price: 60_000 },
    ];
    for (const version of [3, 4] as const) {
      for (const { base, price } of markets) {
        const pool = await chain.pools.open({ version, base, quote: USDC }, price, 1e6);
        for (let step = 0; step < COUNT / 4; step++) {
          const low = price * (0.7 + step / 100);
          await driver.open(pool, [low, low * 1.2], owner, { price, worth: 1000 });
        }
        await chain.pools.swapTo(pool, price * 1.01);
      }
    }
    async function readAll(): Promise<void> {
      const { rows } = await readLiquidityPositions(sources, owner);
      const valued = rows.filter(({ value }) => value).length;
      if (valued !== COUNT) throw new Error(`${valued} of ${COUNT} positions were read with their value.`);
    }
    return [
      await timed(`An owner's ${COUNT} positions, with fees and value`, 5000, readAll),
      await timed('One position by its id', 1000, () => readLiquidityPosition(sources, { version: 3, id: 1n })),
    ];
  } finally {
    sources.close();
    await chain.close();
  }
}
