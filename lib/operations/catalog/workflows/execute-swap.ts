import { z } from 'zod';
import { TidemarkError } from '@/lib/errors';
import getMarket from '@/lib/operations/catalog/markets/get-market';
import getQuote from '@/lib/operations/catalog/markets/get-quote';
import buildMarketOrder from '@/lib/operations/catalog/orders/build-market-order';
import checkToken from '@/lib/operations/catalog/safety/check-token';
import simulateTransactions from '@/lib/operations/catalog/safety/simulate-transactions';
import * as input from '@/lib/operations/schemas/inputs';
import { checkImpact, maxImpactBps } from '@/lib/operations/workflows/impact';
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
    maxImpactBps: maxImpactBps(300),
  },
  example: { market: 'WETH-USDC', account: input.DEMO_ACCOUNT, side: 'buy', amount: '250', unit: 'quote' },
  steps: (start) =>
    start
      .add('market', getMarket, { input: { market: 'market' } })
      .add('token', checkToken, {
        input: {
          market: 'market',
          token: ({ market, parameters }) => market[parameters.side === 'buy' ? 'base' : 'quote'].address,
        },
        check({ verdict, reasons, address, listed, honeypot }, { parameters }) {
          const doubts = reasons.flatMap(({ severity, text }) => (severity === 'info' ? [] : text));
          const why = doubts.join(' ');
          if (VERDICTS.indexOf(verdict) > VERDICTS.indexOf(parameters.worstVerdict)) {
            throw new TidemarkError('TOKEN_UNSAFE', `The verdict on ${address} is ${verdict}. ${why}`);
          }
          if (listed || honeypot === false) return doubts;
          const code = reasons.some((reason) => reason.code === 'untested') ? 'SIMULATION_UNAVAILABLE' : 'TOKEN_UNSAFE';
          throw new TidemarkError(code, `It is not known whether ${address} can be sold again. ${why}`);
        },
      })
      .add('quote', getQuote, {
        input: { ...order, route: 'route' },
        check: checkImpact,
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
