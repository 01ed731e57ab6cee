import { TidemarkError } from '@/lib/errors';
import { readBlock } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { DEADLINE_NOTE, readDeadline } from '@/lib/transactions/deadline';
import type { Plan, Signer } from '@/lib/transactions/plan';
import { unlistedWarnings } from '@/lib/transactions/trade';
import { amountsText, rangeSummary, readOwnPosition, slippageNote } from './plan-parts';
import { withTokens } from './position';
import { quoteWithdrawal, type Withdrawal } from './quotes';
import { collectStep, withdrawalStep } from './withdrawal-step';

/** Pays out all the fees of one of the signer's V3 positions. */
export async function buildCollectFees(sources: Sources, id: bigint, { account }: Signer): Promise<Plan> {
  const [{ network }, { number: block }] = [sources, await readBlock(sources)];
  const position = await readOwnPosition(sources, account, id, block);
  const { pool, fees } = position;
  if (fees.every((fee) => fee === 0n))
    throw new TidemarkError('BELOW_MINIMUM', `Position ${id} has no fees to collect.`);
  const title = `Collect the fees of position ${id}`;
  return {
    title,
    network,
    account,
    block,
    summary: rangeSummary(pool, position),
    notes: ['It also pays whatever is earned until it is mined. The liquidity stays in the pool.'],
    warnings: unlistedWarnings(pool),
    steps: [collectStep(network, position, title)],
    changes: [...withTokens(pool, fees)],
    outcome: 'confirmed',
    addsRisk: false,
  };
}

/** Takes liquidity out and collects it with all the fees, in one transaction: removing alone would pay nothing. */
export async function buildRemoveLiquidity(
  sources: Sources,
  id: bigint,
  { account }: Signer,
  withdrawal: Withdrawal,
): Promise<Plan> {
  const [{ client, network }, { number: block }] = [sources, await readBlock(sources)];
  const [position, deadline] = await Promise.all([
    readOwnPosition(sources, account, id, block),
    readDeadline(client, network, block),
  ]);
  const { pool, fees } = position;
  const { liquidity, received, least } = quoteWithdrawal(position, withdrawal);
  const whole = liquidity === position.liquidity;
  const title = `Remove ${whole ? 'all' : `${withdrawal.shareBps / 100}%`} of position ${id}`;
  const description = `${title} and collect its fees`;
  return {
    title,
    network,
    account,
    block,
    summary: [
      ...rangeSummary(pool, position),
      { label: 'Liquidity removed', value: amountsText(pool, received) },
      { label: `Least of each (${withdrawal.slippageBps / 100}% slippage)`, value: amountsText(pool, least) },
      { label: 'Fees collected', value: amountsText(pool, fees) },
    ],
    notes: [
      ...(whole ? ['The empty position stays yours, and can be added to again.'] : []),
      slippageNote(withdrawal.slippageBps),
      DEADLINE_NOTE,
    ],
    warnings: unlistedWarnings(pool),
    steps: [withdrawalStep(network, position, { liquidity, least, deadline, description })],
    changes: [...withTokens(pool, [received[0] + fees[0], received[1] + fees[1]])],
    outcome: 'confirmed',
    addsRisk: false,
  };
}
