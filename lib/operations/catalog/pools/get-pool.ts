import { z } from 'zod';
import { uniswap } from '@/lib/operations/envelope';
import { defineOperation } from '@/lib/operations/operation';
import { fromPools } from '@/lib/operations/outcomes';
import { poolOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { byRole, poolSummary, toPoolSummary } from '@/lib/operations/schemas/pools';
import { hookPermissions } from '@/lib/pools/hooks';
import { getPool } from '@/lib/pools/summary';

export default defineOperation({
  name: 'get-pool',
  description: "A Uniswap pool's state, holdings and last 24 hours. A V2 pair is given as a position over all prices.",
  input: { pool: input.pool },
  output: poolSummary.extend({
    sqrtPriceX96: out.integer,
    tick: z.int(),
    liquidity: out.integer.describe('What is in range now.'),
    tickSpacing: z.int(),
    baseIsToken0: z.boolean(),
    swapFee: z
      .object({ buy: z.number(), sell: z.number() })
      .nullable()
      .describe('What a swap pays now, as a fraction.'),
    holdings: z.object({ base: out.decimal.nullable(), quote: out.decimal.nullable() }),
    hookPermissions: z.array(z.string()),
  }),
  example: { pool: 'WETH-USDC' },
  async run(given, context) {
    const summary = await getPool(context.sources, await poolOf(context, given.pool));
    const { pool, tick, baseIsToken0, base, quote } = summary;
    const [held, feePaying] = [byRole(summary, summary.holdings), summary.swapFee && byRole(summary, summary.swapFee)];
    const data = {
      ...toPoolSummary(summary),
      sqrtPriceX96: String(summary.sqrtPriceX96),
      tick,
      liquidity: String(summary.liquidity),
      tickSpacing: pool.tickSpacing,
      baseIsToken0,
      swapFee: feePaying ? { buy: feePaying.quote / 1e6, sell: feePaying.base / 1e6 } : null,
      holdings: { base: out.toAmountOrNull(held.base, base), quote: out.toAmountOrNull(held.quote, quote) },
      hookPermissions: hookPermissions(pool.hooks),
    };
    return fromPools(summary, data, uniswap(pool.version));
  },
});
