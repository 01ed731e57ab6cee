import { z } from 'zod';
import { formatPercent } from '@/lib/amounts/format';
import { TidemarkError } from '@/lib/errors';
import getMarket from '@/lib/operations/catalog/markets/get-market';
import getQuote from '@/lib/operations/catalog/markets/get-quote';
import buildMarketOrder from '@/lib/operations/catalog/orders/build-market-order';
import checkToken from '@/lib/operations/catalog/safety/check-token';
import simulateTransactions from '@/lib/operations/catalog/safety/simulate-transactions';
import * as input from '@/lib/operations/schemas/inputs';
import { defineWorkflow } from '@/lib/operations/workflows/workflow';
import { VERDICTS } from '@/lib/safety/tokens/types';

const order = { market: 'market', side: 'side', amount: 'amount', unit: 'unit', slippageBps: 'slippageBps' } as const;

export default defineWorkflow({
  name: 'execute-swap',
  description:
    'Builds a market order or a swap with every check first. It checks the token bought, quotes, builds and simulates, and refuses if any of those goes badly.',
  triggers: ['call', 'block', 'event', 'cron'],
  parameters: {
    market: input.market,
    ...input.signer,
    ...input.marketOrder,
    route: input.route,
    worstVerdict: z
      .enum(['safe', 'caution'])
      .default('caution')
      .describe('The worst verdict to accept of the token bought.'),
    maxImpactBps: z.int().min(0).max(10_000).default(300).describe('The most price impact to accept, in basis points.'),
  },
  example: { market: 'WETH-USDC', account: input.DEMO_ACCOUNT, side: 'buy', amount: '250', unit: 'quote' },
  steps: (start) =>
    start
      .add('market', getMarket, { input: { market: 'market' } })
      .add('token', checkToken, {
        input: { token: ({ market, parameters }) => market[parameters.side === 'buy' ? 'base' : 'quote'].address },
        check({ verdict, reasons, address }, { parameters }) {
          const doubts = reasons.flatMap(({ severity, text }) => (severity === 'info' ? [] : text));
          if (VERDICTS.indexOf(verdict) <= VERDICTS.indexOf(parameters.worstVerdict)) return doubts;
          throw new TidemarkError('TOKEN_UNSAFE', `The verdict on ${address} is ${verdict}. ${doubts.join(' ')}`);
        },
      })
      .add('quote', getQuote, {
        input: { ...order, route: 'route' },
        check({ impact }, { parameters: { maxImpactBps } }) {
          if (impact * 10_000 <= maxImpactBps) return [];
          const message = `The price impact would be ${formatPercent(impact)}, and maxImpactBps allows ${maxImpactBps / 100}%.`;
          throw new TidemarkError('IMPACT_TOO_HIGH', message);
        },
      })
      .add('build', buildMarketOrder, {
        input: { ...order, route: ({ quote }) => quote.venue, account: 'account', approval: 'approval' },
      })
      .add('simulation', simulateTransactions, {
        input: { account: 'account', transactions: ({ build }) => build.transactions, storage: () => false },
        check({ success, transactions, warnings }) {
          if (success) return warnings;
          const [revert] = transactions.flatMap((each) => each.revert ?? []);
          if (revert) throw new TidemarkError('WOULD_REVERT', `The swap would revert. ${revert.explanation}`);
          throw new TidemarkError('SIMULATION_UNAVAILABLE', 'The node could not simulate the whole swap.');
        },
      }),
});
