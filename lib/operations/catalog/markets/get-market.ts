import { FEE_UNIT } from '@/lib/book/matching';
import { readBookTerms } from '@/lib/book/read-book';
import { companionPool } from '@/lib/networks/markets';
import { protocolOf } from '@/lib/operations/envelope';
import { defineOperation } from '@/lib/operations/operation';
import { blockOf, marketOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import { market, toMarket } from '@/lib/operations/schemas/markets';
import * as out from '@/lib/operations/schemas/outputs';
import { pinSources } from '@/lib/sources/pinned-sources';

const toRate = (rate: bigint): number => Number(rate) / Number(FEE_UNIT);

export default defineOperation({
  name: 'get-market',
  description: "A market's two tokens and its fees, and for a book the least that an order may offer.",
  input: { market: input.market },
  output: market.extend({
    protocolFee: out.figure.describe("A book's, as a fraction. A taker pays it and the rebate on top."),
    makerRebate: out.figure,
    minimums: out.amounts.nullable().describe('The least that an offer may sell of each token.'),
    pool: out.hex.nullable().describe("The pool that a book's market orders may be routed to."),
  }),
  example: { market: 'WETH-USDC' },
  async run(given, context) {
    const [found, head] = await Promise.all([marketOf(context, given.market), blockOf(context)]);
    const { client } = pinSources(context.sources, head);
    const terms = found.kind === 'book' ? await readBookTerms(client, found) : undefined;
    const data = {
      ...toMarket(found),
      protocolFee: terms ? toRate(terms.protocolFee) : null,
      makerRebate: terms ? toRate(terms.makerRebate) : null,
      minimums: terms ? out.toAmounts({ base: terms.minBase, quote: terms.minQuote }, found) : null,
      pool: (terms && companionPool(found)?.id) ?? null,
    };
    return { data, block: head.number, source: 'rpc', protocol: protocolOf(found) };
  },
});
