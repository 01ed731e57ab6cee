import { parseAbiItem } from 'viem';
import type { DemoDriver } from './demo';

const swapEvent = parseAbiItem(
  'event Swap(address indexed sender, address indexed recipient, int256 amount0, int256 amount1, uint160 sqrtPriceX96, uint128 liquidity, int24 tick)',
);

/** Every swap in the first pool, with its block's time. */
export async function readSwaps({ client, network }: DemoDriver, first: number, last: number) {
  const swaps = [];
  for (let from = first; from <= last; from += 2000) {
    const range = { fromBlock: BigInt(from), toBlock: BigInt(Math.min(from + 1999, last)) };
    const logs = await client.getLogs({ address: network.pools[0].address, event: swapEvent, strict: true, ...range });
    swaps.push(
      ...logs.map((log) => ({ ...log.args, block: Number(log.blockNumber), timestamp: Number(log.blockTimestamp) })),
    );
  }
  return swaps;
}
