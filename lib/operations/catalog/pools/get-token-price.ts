import { z } from 'zod';
import { ALL_OF_UNISWAP } from '@/lib/operations/envelope';
import { defineOperation } from '@/lib/operations/operation';
import { fromPools } from '@/lib/operations/outcomes';
import { tokenOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { getTokenPrice } from '@/lib/pools/token-price';

export default defineOperation({
  name: 'get-token-price',
  description: "A token's price from the deepest Uniswap pool, or the deepest two that meet in ether or USDC.",
  input: { token: input.token, quote: input.token.default('USDC').describe('The token to price it in.') },
  output: z.object({
    token: out.token,
    quote: out.token,
    price: out.decimal,
    change: out.figure.describe('Over 24 hours, as a fraction.'),
    dayVolume: out.decimal.nullable().describe("In the route's first pool, in the quote token."),
    depth: out.decimal.nullable().describe('In the quote token: the least that trades before the price moves by 2%.'),
    pools: z.array(out.hex).describe('The route.'),
  }),
  example: { token: 'WETH' },
  async run(query, context) {
    await Promise.all([tokenOf(context, query.token), tokenOf(context, query.quote, 'quote')]);
    const found = await getTokenPrice(context.sources, query);
    const data = {
      token: out.toToken(found.token),
      quote: out.toToken(found.quote),
      price: out.toPrice(found.price),
      change: out.toFigure(found.change),
      dayVolume: out.toDecimalOrNull(found.volume),
      depth: out.toDecimalOrNull(found.depth),
      pools: found.legs.map(({ pool }) => pool.id),
    };
    return fromPools(found, data, ALL_OF_UNISWAP);
  },
});
