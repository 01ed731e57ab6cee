import { z } from 'zod';
import { uniswap } from '@/lib/operations/envelope';
import { defineOperation } from '@/lib/operations/operation';
import { fromPools } from '@/lib/operations/outcomes';
import { poolOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { getPoolHealth } from '@/lib/pools/health';

const part = z.int().min(0).max(100);

export default defineOperation({
  name: 'get-pool-health',
  description: "A heuristic score from 0 to 100 for a pool's last week, as a place to provide liquidity.",
  input: { pool: input.pool },
  output: z.object({
    score: part.nullable().describe('Null when too little is known, and then `reading` says why.'),
    rating: z.enum(['good', 'fair', 'poor']).nullable(),
    reading: z.string(),
    parts: z.object({ stability: part, volume: part, fees: part, spread: part, risk: part }).nullable(),
    measures: z.record(z.string(), out.figure).nullable().describe('What the parts are made from.'),
  }),
  example: { pool: 'WETH-USDC' },
  async run(given, context) {
    const pool = await poolOf(context, given.pool);
    const health = await getPoolHealth(context.sources, pool);
    const data =
      health.score === undefined
        ? { score: null, rating: null, reading: health.reading, parts: null, measures: null }
        : {
            ...health,
            measures: { ...health.measures, volumeVariation: out.toFigure(health.measures.volumeVariation) },
          };
    return fromPools(health, data, uniswap(pool.version));
  },
});
