import { uniswap } from '@/lib/operations/envelope';
import { inField } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import { newPositionFields, newPositionOf, range, toPoolAmounts, toRange } from '@/lib/operations/schemas/liquidity';
import * as out from '@/lib/operations/schemas/outputs';
import { quoteDeposit } from '@/lib/pools/positions/quotes';

export default defineOperation({
  name: 'get-deposit-quote',
  description: 'The ticks of a new Uniswap V3 position, and what it would take of each token. It needs no account.',
  input: newPositionFields,
  output: range.extend({
    liquidity: out.integer,
    amounts: out.amounts.describe("What it takes at the pool's present price."),
    least: out.amounts.describe('At the slippage limit.'),
  }),
  example: { pool: 'WETH-USDC', widthBps: 1000, baseAmount: '1' },
  async run(given, context) {
    const { pool, range: ticks, deposit, block } = await newPositionOf(context, given);
    const { liquidity, paid, least } = await inField(`${deposit.unit}Amount`, () => quoteDeposit(pool, ticks, deposit));
    const amounts = { amounts: toPoolAmounts(pool, paid), least: toPoolAmounts(pool, least) };
    return {
      data: { ...toRange(pool, ticks), liquidity: String(liquidity), ...amounts },
      block,
      source: 'rpc',
      protocol: uniswap(3),
    };
  },
});
