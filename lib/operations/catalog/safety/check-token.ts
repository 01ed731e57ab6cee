import { z } from 'zod';
import { inField } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import { marketOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { checkTokenOnce } from '@/lib/operations/token-checks';
import { VENUES, VERDICTS, type TokenMarket, type TradeTest } from '@/lib/safety/tokens/types';
import { sellableShareOf, sellTaxOf, tradeOn } from '@/lib/safety/tokens/verdict';

const measured = {
  buyTax: out.figure.describe('A fraction of the amount. Null is not measured.'),
  sellTax: out.figure,
  sellableShare: out.figure.describe('The largest part of a test purchase that one sale could dispose of.'),
};

const market = z.object({
  venue: z.enum(VENUES),
  id: out.hex,
  quote: out.token,
  liquidityUsd: out.decimal.nullable().describe('The quote tokens that it holds for sellers.'),
  test: z
    .object({
      swapped: z.boolean().describe('False where transfers stood in for a swap.'),
      spent: out.decimal.nullable().describe('Of the quote token.'),
      ...measured,
      failure: z.string().nullable(),
    })
    .nullable()
    .describe('Only the deepest markets are tested.'),
});

function toMarket(found: TokenMarket, trades: TradeTest[]): z.input<typeof market> {
  const { venue, id, quote, liquidity } = found;
  const trade = tradeOn(trades, found);
  const test = trade && {
    swapped: trade.swapped,
    spent: trade.spent === undefined ? null : out.toAmount(trade.spent, quote),
    buyTax: out.toFigure(trade.buyTax),
    sellTax: out.toFigure(sellTaxOf(trade)),
    sellableShare: out.toFigure(sellableShareOf(trade)),
    failure: trade.later?.failure ?? trade.soon?.failure ?? trade.buyFailure ?? null,
  };
  return { venue, id, quote: out.toToken(quote), liquidityUsd: out.toUsdOrNull(liquidity), test: test ?? null };
}

export default defineOperation({
  name: 'check-token',
  description:
    'Judges a token safe, caution or dangerous, by simulating a buy and a sale. A tax above 5%, or no way to sell, is dangerous; what cannot be tested is never safe.',
  input: {
    token: input.token,
    market: input.market.optional().describe('A market to test even if it is not among the deepest.'),
  },
  output: z.object({
    address: out.address,
    token: out.token.nullable().describe('Null if the address is not a usable token.'),
    verdict: z.enum(VERDICTS),
    reasons: z
      .array(z.object({ code: z.string(), severity: z.enum(['info', 'caution', 'dangerous']), text: z.string() }))
      .describe('Worst first.'),
    complete: z.boolean().describe('False when something could not be tested.'),
    hasCode: z.boolean(),
    erc20: z.boolean(),
    listed: z.boolean(),
    liquidityUsd: out.decimal.nullable(),
    ...measured,
    honeypot: z.boolean().nullable(),
    hints: z
      .object({ pausable: z.boolean(), paused: z.boolean(), blocklist: z.boolean(), upgradeable: z.boolean() })
      .describe('False means that no sign was seen, not that there is none.'),
    markets: z.array(market).describe('Deepest first.'),
  }),
  example: { token: 'KRILL' },
  async run({ token, ...given }, context) {
    const traded = given.market === undefined ? undefined : await marketOf(context, given.market);
    const check = await inField('token', () => checkTokenOnce(context, token, traded));
    const { address, verdict, reasons, complete, hasCode, erc20, listed, hints, block } = check;
    const data = {
      address,
      token: check.token ? out.toToken(check.token) : null,
      verdict,
      reasons,
      complete,
      hasCode,
      erc20,
      listed,
      liquidityUsd: out.toUsdOrNull(check.liquidity),
      buyTax: out.toFigure(check.buyTax),
      sellTax: out.toFigure(check.sellTax),
      sellableShare: out.toFigure(check.sellableShare),
      honeypot: check.honeypot ?? null,
      hints,
      markets: check.markets.map((each) => toMarket(each, check.trades)),
    };
    const warnings = reasons.flatMap(({ code, text }) => (code === 'untested' || code === 'no-market' ? text : []));
    return { data, block, source: 'rpc', warnings };
  },
});
