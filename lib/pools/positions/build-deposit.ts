import { encodeFunctionData, zeroAddress } from 'viem';
import { TidemarkError } from '@/lib/errors';
import type { PoolMarket } from '@/lib/networks/types';
import { readBlock } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { approvalSteps } from '@/lib/transactions/approvals';
import { checkBalance } from '@/lib/transactions/balances';
import { DEADLINE_NOTE, readDeadline } from '@/lib/transactions/deadline';
import { eventFilter } from '@/lib/transactions/events';
import type { Plan, Signer, Step } from '@/lib/transactions/plan';
import { unlistedWarnings } from '@/lib/transactions/trade';
import { isInRange, type TickRange } from '../liquidity';
import { poolTokens } from '../swaps';
import { NFT_TRANSFER, v3ManagerAbi as abi } from './abi';
import {
  amountsText,
  checkAgainstMarket,
  pairText,
  rangeSummary,
  readOwnPosition,
  slippageNote,
  stillOwned,
  toManager,
} from './plan-parts';
import { withTokens, type PositionPool } from './position';
import { quoteDeposit, type Deposit } from './quotes';
import { checkRange } from './range';
import { snapshotAt } from './snapshot';

/** With both ends of the range new to the pool. */
const MINT_GAS = 750_000n;
const INCREASE_GAS = 500_000n;
const INCREASED = 'IncreaseLiquidity(uint256,uint128,uint256,uint256)';

type Limits = Record<'most0' | 'most1' | 'least0' | 'least1' | 'deadline', bigint>;

interface Target {
  title: string;
  block: number;
  pool: PositionPool;
  range: TickRange;
  step: (limits: Limits, description: string) => Step;
}

async function planDeposit(sources: Sources, signer: Signer, target: Target, deposit: Deposit): Promise<Plan> {
  const [{ client, network }, { account }, { title, block, pool, range }] = [sources, signer, target];
  const { paid, most, least } = quoteDeposit(pool, range, deposit);
  const spent = withTokens(pool, most).filter(({ amount }) => amount > 0n);
  const spender = { network, spender: network.uniswapV3.positionManager, spenderName: 'the Uniswap position manager' };
  const [approvals, deadline, { confirmation, warnings, summary }] = await Promise.all([
    Promise.all(spent.map((spending) => approvalSteps(client, signer, { ...spender, ...spending }, block))),
    readDeadline(client, network, block),
    checkAgainstMarket(sources, pool, deposit.slippageBps, block),
    ...spent.map(({ token, amount }) => checkBalance(client, { network, account, block }, token, amount)),
  ]);
  const limits = { most0: most[0], most1: most[1], least0: least[0], least1: least[1], deadline };
  const idle = isInRange(pool.tick, range) ? [] : ['The price is outside this range, so it earns no fees for now.'];
  return {
    title,
    network,
    account,
    block,
    summary: [
      ...rangeSummary(pool, range),
      ...summary,
      { label: `Least of each (${deposit.slippageBps / 100}% slippage)`, value: amountsText(pool, least) },
    ],
    notes: [
      'As the price moves, the position trades the rising token for the other, and can end up worth less than holding both.',
      slippageNote(deposit.slippageBps),
      DEADLINE_NOTE,
    ],
    warnings: [...unlistedWarnings(pool), ...warnings, ...idle],
    confirmation,
    steps: [...approvals.flat(), target.step(limits, `Deposit at most ${amountsText(pool, most)}`)],
    changes: withTokens(pool, paid).map(({ token, amount }) => ({ token, amount: -amount })),
    outcome: 'confirmed',
    addsRisk: true,
  };
}

/** A V3 pool with its price, the same way round as `market`. */
export async function readPoolForDeposit(sources: Sources, market: PoolMarket, block: number): Promise<PositionPool> {
  const { version, base, quote, baseIsToken0, fee } = market;
  if (version !== 3)
    throw new TidemarkError('INVALID_INPUT', `Positions can be opened in V3 pools only, not in V${version}.`);
  const [token0, token1] = poolTokens(market);
  const pool = await snapshotAt(sources, block).v3Pool({ token0: token0.address, token1: token1.address, fee });
  return { ...pool, base, quote, baseIsToken0 };
}

/** Opens a V3 position. `rangeForPrices` gives the ticks for two prices. */
export async function buildOpenPosition(
  sources: Sources,
  market: PoolMarket,
  signer: Signer,
  { tickLower, tickUpper, ...deposit }: TickRange & Deposit,
): Promise<Plan> {
  const [{ network }, { number: block }] = [sources, await readBlock(sources)];
  const [pool, range] = [await readPoolForDeposit(sources, market, block), { tickLower, tickUpper }];
  checkRange(pool, range);
  function step(limits: Limits, description: string): Step {
    const key = { token0: pool.token0.address, token1: pool.token1.address, fee: pool.fee };
    const args = [{ ...key, ...range, ...limits, recipient: signer.account }] as const;
    const transaction = toManager(
      network,
      encodeFunctionData({ abi, functionName: 'mint', args }),
      MINT_GAS,
      description,
    );
    return { transaction, proof: [eventFilter(transaction.to, NFT_TRANSFER, zeroAddress, signer.account)] };
  }
  return planDeposit(
    sources,
    signer,
    { title: `Open a position in ${pairText(pool)}`, block, pool, range, step },
    deposit,
  );
}

/** Adds to one of the signer's V3 positions, in its own range. */
export async function buildAddLiquidity(sources: Sources, id: bigint, signer: Signer, deposit: Deposit): Promise<Plan> {
  const [{ network }, { number: block }] = [sources, await readBlock(sources)];
  const position = await readOwnPosition(sources, signer.account, id, block);
  function step(limits: Limits, description: string): Step {
    const data = encodeFunctionData({ abi, functionName: 'increaseLiquidity', args: [{ id, ...limits }] });
    const transaction = toManager(network, data, INCREASE_GAS, description);
    return {
      transaction,
      proof: [eventFilter(transaction.to, INCREASED, id)],
      rechecks: [stillOwned(network, position)],
    };
  }
  const target = { title: `Add to position ${id}`, block, pool: position.pool, range: position, step };
  return planDeposit(sources, signer, target, deposit);
}
