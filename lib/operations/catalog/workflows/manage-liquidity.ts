import { parseUnits } from 'viem';
import { z } from 'zod';
import { baseFor } from '@/lib/amounts/price';
import buildOpenPosition from '@/lib/operations/catalog/liquidity/build-open-position';
import buildRemoveLiquidity from '@/lib/operations/catalog/liquidity/build-remove-liquidity';
import getDepositQuote from '@/lib/operations/catalog/liquidity/get-deposit-quote';
import getLiquidityPosition from '@/lib/operations/catalog/liquidity/get-liquidity-position';
import getQuote from '@/lib/operations/catalog/markets/get-quote';
import buildMarketOrder from '@/lib/operations/catalog/orders/build-market-order';
import { FieldError } from '@/lib/operations/failure';
import type { DataOf } from '@/lib/operations/operation';
import { priceOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import { positionId, widthBps } from '@/lib/operations/schemas/liquidity';
import { toAmount } from '@/lib/operations/schemas/outputs';
import type { PlanData } from '@/lib/operations/schemas/plan';
import { checkImpact, maxImpactBps } from '@/lib/operations/workflows/impact';
import { defineWorkflow } from '@/lib/operations/workflows/workflow';
import { swapToMix } from '@/lib/pools/positions/rebalance';
import { leastAfterSlippage } from '@/lib/transactions/trade';

type Unit = 'base' | 'quote';

interface Progress {
  read: DataOf<typeof getLiquidityPosition>;
  remove: PlanData;
  mix: DataOf<typeof getDepositQuote>;
}

function changeIn({ changes }: PlanData, { read }: Pick<Progress, 'read'>, unit: Unit): bigint {
  const { address, decimals } = read.position[unit];
  return parseUnits(changes.find(({ token }) => token.address === address)?.amount ?? '0', decimals);
}

function worthInBase(state: Omit<Progress, 'mix'>): string {
  const [{ position }, { remove }] = [state.read, state];
  const bought = baseFor(position, changeIn(remove, state, 'quote'), priceOf(position.price), 'down');
  return toAmount(changeIn(remove, state, 'base') + bought, position.base);
}

function rebalancing(state: Progress): { side: 'buy' | 'sell'; unit: Unit; amount: string } | undefined {
  const { read, remove, mix } = state;
  const wanted = (unit: Unit): bigint => parseUnits(mix.amounts[unit], read.position[unit].decimals);
  const held = { base: changeIn(remove, state, 'base'), quote: changeIn(remove, state, 'quote') };
  const order = swapToMix(read.position, priceOf(mix.price), held, { base: wanted('base'), quote: wanted('quote') });
  return order && { ...order, amount: toAmount(order.amount, read.position[order.unit]) };
}

const swap = {
  market: ({ read }: Progress) => read.position.pool,
  side: (state: Progress) => rebalancing(state)?.side ?? 'buy',
  unit: (state: Progress) => rebalancing(state)?.unit,
  amount: (state: Progress) => rebalancing(state)?.amount ?? '0',
  slippageBps: 'slippageBps',
} as const;

/** What the old position pays out, with the swap counted at its worst, so that the wallet's other funds are left alone. */
function proceeds(state: Progress & { swap?: PlanData; parameters: { slippageBps: number } }, unit: Unit): string {
  const swapped = state.swap ? changeIn(state.swap, state, unit) : 0n;
  const assured = swapped > 0n ? leastAfterSlippage(swapped, state.parameters.slippageBps) : swapped;
  return toAmount(changeIn(state.remove, state, unit) + assured, state.read.position[unit]);
}

export default defineWorkflow({
  name: 'manage-liquidity',
  description:
    'Moves a Uniswap V3 position back around the price. It removes the liquidity, collects the fees, swaps the surplus token in the same pool, and opens a new position with the proceeds.',
  triggers: ['call', 'block', 'event', 'cron'],
  parameters: {
    ...input.signer,
    position: positionId,
    widthBps: widthBps.default(1000).describe('How far the new range reaches each side of the price, in basis points.'),
    force: z.boolean().default(false).describe('Move it even while the price is in its range.'),
    slippageBps: input.slippageBps,
    maxImpactBps: maxImpactBps(100),
  },
  example: { account: input.DEMO_ACCOUNT, position: '1', widthBps: 500 },
  steps: (start) =>
    start
      .add('read', getLiquidityPosition, {
        input: { position: 'position' },
        check({ position: { id, owner } }, { parameters }) {
          if (owner === parameters.account) return [];
          throw new FieldError('position', `Position ${id} belongs to ${owner}, not to this account.`);
        },
        endIf({ position: { id, liquidity, inRange } }, { parameters }) {
          if (liquidity === '0') return `Position ${id} is empty, so there is nothing to move.`;
          return inRange && !parameters.force && `Position ${id} is in range, so there is nothing to do.`;
        },
      })
      .add('remove', buildRemoveLiquidity, {
        input: { account: 'account', position: 'position', slippageBps: 'slippageBps' },
      })
      // Only the proportions of this quote are used.
      .add('mix', getDepositQuote, {
        input: { pool: ({ read }) => read.position.pool, widthBps: 'widthBps', baseAmount: worthInBase },
      })
      .addIf('quote', getQuote, {
        when: (state) => rebalancing(state) !== undefined,
        afterEarlier: true,
        input: swap,
        check: checkImpact,
      })
      .addIf('swap', buildMarketOrder, {
        when: ({ quote }) => quote !== undefined,
        afterEarlier: true,
        input: { ...swap, account: 'account', approval: 'approval' },
      })
      .add('open', buildOpenPosition, {
        afterEarlier: true,
        input: {
          pool: ({ read }) => read.position.pool,
          account: 'account',
          approval: 'approval',
          slippageBps: 'slippageBps',
          widthBps: 'widthBps',
          baseAmount: (state) => proceeds(state, 'base'),
          quoteAmount: (state) => proceeds(state, 'quote'),
        },
      }),
});
