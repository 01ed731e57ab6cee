import { z } from 'zod';
import { describeError } from '@/lib/errors';
import { defineOperation } from '@/lib/operations/operation';
import { tokenOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { readHoldings } from '@/lib/portfolio/holdings';
import { readIndexedOpenOrders, unlistedMarketsOf } from '@/lib/portfolio/open-orders';

const known = out.decimal.nullable();

export default defineOperation({
  name: 'get-balances',
  description: "An account's ether and listed tokens: in its wallet, and held by the book for its open orders.",
  input: {
    account: input.account,
    tokens: z.array(input.address).max(20).default([]).describe('Unlisted tokens to include, by address.'),
    block: input.block,
  },
  output: z.object({
    balances: z.array(z.object({ token: out.token, inWallet: known, inOrders: known, total: known })),
  }),
  example: { account: input.DEMO_ACCOUNT },
  async run({ account, block, ...given }, context) {
    const { sources } = context;
    const [tokens, indexed] = await Promise.all([
      Promise.all(given.tokens.map((name, index) => tokenOf(context, name, `tokens.${index}`))),
      // It only tells which unlisted markets to look in, so the balances do not fail with it.
      readIndexedOpenOrders(sources, account, { block }).catch(() => undefined),
    ]);
    const markets = unlistedMarketsOf(indexed?.rows);
    const holdings = await readHoldings(sources, account, { block, tokens, markets });
    const balances = holdings.balances.map(({ token, inWallet, inOrders, total }) => ({
      token: out.toToken(token),
      inWallet: out.toAmountOrNull(inWallet, token),
      inOrders: out.toAmountOrNull(inOrders, token),
      total: out.toAmountOrNull(total, token),
    }));
    const warnings = [
      holdings.orders ? undefined : `The open orders could not be read. ${describeError(holdings.ordersError)}`,
      indexed || !sources.network.book
        ? undefined
        : 'With no subgraph, orders for other unlisted tokens are not counted.',
      ...balances.map(({ token, inWallet }) =>
        inWallet === null ? `${token.address} did not report a balance.` : undefined,
      ),
    ];
    return { data: { balances }, block: holdings.block, source: markets.length > 0 ? 'rpc+subgraph' : 'rpc', warnings };
  },
});
