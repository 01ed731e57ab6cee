import { z } from 'zod';
import { uniswap } from '@/lib/operations/envelope';
import { defineOperation } from '@/lib/operations/operation';
import { fromPools } from '@/lib/operations/outcomes';
import { poolOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { poolTerms, toPoolTerms } from '@/lib/operations/schemas/pools';
import { DEPTH_TICKS } from '@/lib/pools/depth';
import { changesAmounts } from '@/lib/pools/hooks';
import { DEFAULT_REACH, getLiquidityProfile, MOST_REACH } from '@/lib/pools/liquidity-profile';
import { pricesOfRange } from '@/lib/pools/positions/range';

const move = z.object({ paid: out.decimal.describe('With the fee.'), received: out.decimal });
const band = z.object({
  lowPrice: out.decimal,
  highPrice: out.decimal,
  tickLower: z.int(),
  tickUpper: z.int(),
  liquidity: out.integer,
});

export default defineOperation({
  name: 'get-pool-liquidity',
  description: "A pool's liquidity around its price, and the swaps that would move that price by 2%.",
  input: {
    pool: input.pool,
    reach: z
      .int()
      .min(DEPTH_TICKS)
      .max(MOST_REACH)
      .default(DEFAULT_REACH)
      .describe('In ticks each way. 1000 is about 10%.'),
  },
  output: poolTerms.extend({
    price: out.decimal,
    tick: z.int(),
    buy: move.describe('The purchase of the base token that raises its price by 2%.'),
    sell: move.describe('The sale that lowers it by 2%.'),
    bands: z.array(band).describe('By rising tick, with no gap.'),
  }),
  example: { pool: 'WETH-USDC' },
  async run(given, context) {
    const pool = await poolOf(context, given.pool);
    const profile = await getLiquidityProfile(context.sources, pool, given.reach);
    const { base, quote, buy, sell, tick } = profile;
    const data = {
      ...toPoolTerms(pool, profile),
      price: out.toPrice(profile.price),
      tick,
      buy: { paid: out.toAmount(buy.paid, quote), received: out.toAmount(buy.received, base) },
      sell: { paid: out.toAmount(sell.paid, base), received: out.toAmount(sell.received, quote) },
      bands: profile.bands.map((each) => {
        const { low, high } = pricesOfRange(profile, each);
        return { ...each, lowPrice: out.toPrice(low), highPrice: out.toPrice(high), liquidity: String(each.liquidity) };
      }),
    };
    const unavailable = changesAmounts(pool.hooks) ? ["This pool's hook can change what a swap gives."] : [];
    return fromPools({ ...profile, unavailable }, data, uniswap(pool.version));
  },
});
