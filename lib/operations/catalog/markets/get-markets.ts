import { z } from 'zod';
import { listedMarkets } from '@/lib/networks/markets';
import { defineOperation } from '@/lib/operations/operation';
import { fromConfiguration } from '@/lib/operations/outcomes';
import { market, toMarket } from '@/lib/operations/schemas/markets';

export default defineOperation({
  name: 'get-markets',
  description: "A network's listed markets. Any other pair of tokens, and any Uniswap pool, is a market too.",
  input: {},
  output: z.object({ markets: z.array(market) }),
  example: {},
  run: (_, { sources, network }) => fromConfiguration(sources, { markets: listedMarkets(network).map(toMarket) }),
});
