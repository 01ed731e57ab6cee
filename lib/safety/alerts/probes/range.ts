import { hexToBigInt } from 'viem';
import { isInRange } from '@/lib/pools/liquidity';
import type { LiquidityPosition } from '@/lib/pools/positions/position';
import { rangeText } from '@/lib/pools/positions/range';
import { readPositionAt } from '@/lib/pools/positions/read';
import { marketOfPool } from '@/lib/pools/resolve-pool';
import { swapLogFilter } from '@/lib/pools/swaps';
import { readBlock } from '@/lib/sources/blocks';
import { word } from '@/lib/sources/logs';
import { marketText } from '../describe';
import type { Probe, ProbeTools, SideSample } from '../engine/probe';
import type { ConditionOf } from '../types';

/** Where V3 and V4 both log the pool's tick after a swap. */
const TICK_WORD = 4;
/** Swaps say where the price is, but not whether the position still holds anything. */
const REREAD_BLOCKS = 32;

/** Of the price, as people read it, rather than of the tick. */
function sideOf(position: LiquidityPosition, tick: number): 'inside' | 'above' | 'below' {
  if (isInRange(tick, position)) return 'inside';
  return tick < position.tickLower === position.pool.baseIsToken0 ? 'below' : 'above';
}

/** From the pool's swaps, so that it can look back further than a node keeps state. */
export async function openRangeProbe(
  { sources, readLogs }: ProbeTools,
  condition: ConditionOf<'range'>,
): Promise<Probe> {
  const ref = { version: condition.version, id: BigInt(condition.position) };
  let position = await readPositionAt(sources, ref, (await readBlock(sources)).number);
  let known: { tip: string; tick: number; readAt: number } | undefined;

  function sample(block: number, tick: number): SideSample {
    const side = sideOf(position, tick);
    if (side === 'inside') return { block, side };
    const { pool } = position;
    const market = marketText(marketOfPool(sources.network, pool));
    const news: SideSample['news'] = (already) => ({
      title: `Position ${ref.id} ${already ? 'is out of' : 'left'} its range`,
      detail: `The price in the ${market} ${already ? 'is' : 'went'} ${side} its range of ${rangeText(pool, position)}, and it earns no fees there.`,
      value: String(tick),
    });
    return { block, side, news };
  }

  return {
    async read(span) {
      const { from, to, head } = span;
      const logs = await readLogs(swapLogFilter(marketOfPool(sources.network, position.pool)), span);
      const ticks = new Map(
        logs.map((log) => [log.block, Number(hexToBigInt(word(log, TICK_WORD), { signed: true }))]),
      );
      const before = known?.tip === from.hash && head.number - known.readAt < REREAD_BLOCKS ? known : undefined;
      const turns = [...ticks.values()].some(
        (tick) => before && sideOf(position, tick) !== sideOf(position, before.tick),
      );
      const rereads = !before || turns;
      if (rereads) position = await readPositionAt(sources, ref, head.number);

      // Only a swap moves the tick, so with none the head's tick is that of the whole span.
      const tick = [...ticks.values()].at(-1) ?? (rereads ? position.pool.tick : before.tick);
      const current = to.hash === head.hash;
      if (current && ticks.size === 0) ticks.set(span.opening ? from.number : to.number, tick);
      known = current ? { tip: to.hash, tick, readAt: rereads ? head.number : before.readAt } : undefined;

      if (position.liquidity === 0n) {
        return {
          samples: [{ block: to.number, side: 'empty' }],
          reading: { text: 'It holds no liquidity', met: false },
        };
      }
      const side = sideOf(position, tick);
      const text = `The price is ${side} its range of ${rangeText(position.pool, position)}`;
      return { samples: [...ticks].map((entry) => sample(...entry)), reading: { text, met: side !== 'inside' } };
    },
  };
}
