import { encodeFunctionData, maxUint128, type Hex } from 'viem';
import { TidemarkError } from '@/lib/errors';
import { readBlock } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { DEADLINE_NOTE, readDeadline } from '@/lib/transactions/deadline';
import { eventFilter } from '@/lib/transactions/events';
import type { Plan, Signer } from '@/lib/transactions/plan';
import { unlistedWarnings } from '@/lib/transactions/trade';
import { v3ManagerAbi as abi } from './abi';
import { amountsText, rangeSummary, readOwnPosition, slippageNote, toManager } from './plan-parts';
import { withTokens, type LiquidityPosition } from './position';
import { quoteWithdrawal, type Withdrawal } from './quotes';

const COLLECT_GAS = 350_000n;
const REMOVE_GAS = 550_000n;
const COLLECTED = 'Collect(uint256,address,uint256,uint256)';
const DECREASED = 'DecreaseLiquidity(uint256,uint128,uint256,uint256)';

const collectAll = ({ id, owner }: LiquidityPosition): Hex =>
  encodeFunctionData({
    abi,
    functionName: 'collect',
    args: [{ id, recipient: owner, most0: maxUint128, most1: maxUint128 }],
  });

/** Pays out all the fees of one of the signer's V3 positions. */
export async function buildCollectFees(sources: Sources, id: bigint, { account }: Signer): Promise<Plan> {
  const [{ network }, { number: block }] = [sources, await readBlock(sources)];
  const position = await readOwnPosition(sources, account, id, block);
  const { pool, fees } = position;
  if (fees.every((fee) => fee === 0n))
    throw new TidemarkError('BELOW_MINIMUM', `Position ${id} has no fees to collect.`);
  const title = `Collect the fees of position ${id}`;
  const transaction = toManager(network, collectAll(position), COLLECT_GAS, title);
  return {
    title,
    network,
    account,
    block,
    summary: rangeSummary(pool, position),
    notes: ['It also pays whatever is earned until it is mined. The liquidity stays in the pool.'],
    warnings: unlistedWarnings(pool),
    steps: [{ transaction, proof: [eventFilter(transaction.to, COLLECTED, id)] }],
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
  const args = [{ id, liquidity, least0: least[0], least1: least[1], deadline }] as const;
  const calls = [encodeFunctionData({ abi, functionName: 'decreaseLiquidity', args }), collectAll(position)];
  const data = encodeFunctionData({ abi, functionName: 'multicall', args: [calls] });
  const whole = liquidity === position.liquidity;
  const title = `Remove ${whole ? 'all' : `${withdrawal.shareBps / 100}%`} of position ${id}`;
  const transaction = toManager(network, data, REMOVE_GAS, `${title} and collect its fees`);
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
    steps: [{ transaction, proof: [eventFilter(transaction.to, DECREASED, id)] }],
    changes: [...withTokens(pool, [received[0] + fees[0], received[1] + fees[1]])],
    outcome: 'confirmed',
    addsRisk: false,
  };
}
