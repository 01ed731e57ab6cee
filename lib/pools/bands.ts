import { concatHex, keccak256, numberToHex, type Hex } from 'viem';
import type { Pool } from '@/lib/networks/types';
import { poolAbi, v4Abi } from './abi';
import { read, type Node } from './batch';
import { amountsForLiquidity, type Both, type TickRange } from './liquidity';
import { MAX_TICK, MIN_TICK } from './ticks';

/** A stretch of ticks over which the liquidity does not change. */
export interface Band extends TickRange {
  liquidity: bigint;
}

/** A tick at which positions begin or end, and what crossing it upward adds. */
export interface TickChange {
  tick: number;
  liquidityNet: bigint;
}

interface Current {
  tick: number;
  liquidity: bigint;
}

interface TickReader {
  words: (indexes: number[]) => Promise<bigint[]>;
  nets: (ticks: number[]) => Promise<bigint[]>;
}

/** Where the PoolManager keeps its pools, and where a pool keeps its ticks and their bitmap. */
const SLOTS = { pools: 6n, ticks: 4n, bitmap: 5n };
const SLOTS_PER_CALL = 1000;

function v3Reader(node: Node, { id }: Pool, block: number): TickReader {
  const pool = { address: id, abi: poolAbi } as const;
  return {
    words: (indexes) =>
      Promise.all(indexes.map((index) => read(node, block, { ...pool, functionName: 'tickBitmap', args: [index] }))),
    nets: (ticks) =>
      Promise.all(
        ticks.map(async (tick) => (await read(node, block, { ...pool, functionName: 'ticks', args: [tick] }))[1]),
      ),
  };
}

/** Straight from storage, as StateView does it, but a thousand slots to a call. */
function v4Reader(node: Node, { id }: Pool, block: number): TickReader {
  const toWord = (value: bigint): Hex => numberToHex(BigInt.asUintN(256, value), { size: 32 });
  const entryOf = (mapping: bigint, key: bigint): Hex => keccak256(concatHex([toWord(key), toWord(mapping)]));
  const start = BigInt(entryOf(SLOTS.pools, BigInt(id)));
  const manager = { address: node.network.uniswapV4.poolManager, abi: v4Abi, functionName: 'extsload' } as const;

  async function entries(offset: bigint, keys: number[]): Promise<bigint[]> {
    const slots = keys.map((key) => entryOf(start + offset, BigInt(key)));
    const calls = [];
    while (slots.length > 0) calls.push(read(node, block, { ...manager, args: [slots.splice(0, SLOTS_PER_CALL)] }));
    return (await Promise.all(calls)).flat().map(BigInt);
  }
  return {
    words: (indexes) => entries(SLOTS.bitmap, indexes),
    nets: async (ticks) => (await entries(SLOTS.ticks, ticks)).map((word) => BigInt.asIntN(128, word >> 128n)),
  };
}

/** `range`, cut at each change. The changes are in rising order, and must include all that lie within it. */
export function toBands(current: Current, range: TickRange, changes: TickChange[]): Band[] {
  const inside = changes.filter(({ tick }) => tick > range.tickLower && tick < range.tickUpper);
  let { liquidity } = current;
  for (const { tick, liquidityNet } of inside) if (tick <= current.tick) liquidity -= liquidityNet;

  const bands: Band[] = [];
  let { tickLower } = range;
  for (const { tick, liquidityNet } of inside) {
    bands.push({ tickLower, tickUpper: tick, liquidity });
    [tickLower, liquidity] = [tick, liquidity + liquidityNet];
  }
  return [...bands, { tickLower, tickUpper: range.tickUpper, liquidity }];
}

/** The liquidity from `reach` ticks below the current one to `reach` above it, in rising order and with no gap. */
export async function readBands(
  node: Node,
  pool: Pool,
  current: Current,
  reach: number,
  block: number,
): Promise<Band[]> {
  const tickLower = Math.max(MIN_TICK, current.tick - reach);
  const tickUpper = Math.min(MAX_TICK, current.tick + 1 + reach);
  if (pool.version === 2) return [{ tickLower, tickUpper, liquidity: current.liquidity }];

  const reader = (pool.version === 3 ? v3Reader : v4Reader)(node, pool, block);
  const wordOf = (tick: number): number => Math.floor(tick / pool.tickSpacing / 256);
  const first = wordOf(tickLower);
  const words = await reader.words(Array.from({ length: wordOf(tickUpper) - first + 1 }, (_, index) => first + index));
  const ticks: number[] = [];
  words.forEach((word, index) => {
    for (let bit = 0, rest = word; rest > 0n; bit++, rest >>= 1n) {
      const tick = ((first + index) * 256 + bit) * pool.tickSpacing;
      if (rest & 1n && tick > tickLower && tick < tickUpper) ticks.push(tick);
    }
  });
  const nets = await reader.nets(ticks);
  const changes = ticks.map((tick, index) => ({ tick, liquidityNet: nets[index] ?? 0n }));
  return toBands(current, { tickLower, tickUpper }, changes);
}

/** The tokens that these bands hold at a price. */
export function amountsIn(bands: Band[], sqrtPriceX96: bigint): Both<bigint> {
  return bands.reduce<Both<bigint>>(
    ([total0, total1], band) => {
      const [amount0, amount1] = amountsForLiquidity(sqrtPriceX96, band, band.liquidity, 'down');
      return [total0 + amount0, total1 + amount1];
    },
    [0n, 0n],
  );
}
