import { encodeAbiParameters, encodeFunctionData, maxUint128, parseAbiParameters, type Hex } from 'viem';
import type { Network } from '@/lib/networks/types';
import { eventFilter } from '@/lib/transactions/events';
import type { Step } from '@/lib/transactions/plan';
import type { Both } from '../liquidity';
import { v3ManagerAbi as abi, v4ManagerAbi } from './abi';
import { toManager } from './plan-parts';
import type { LiquidityPosition } from './position';

const COLLECT_GAS = 350_000n;
const REMOVE_GAS = 550_000n;
const COLLECTED = 'Collect(uint256,address,uint256,uint256)';
const DECREASED = 'DecreaseLiquidity(uint256,uint128,uint256,uint256)';
const MODIFIED = 'ModifyLiquidity(bytes32,address,int24,int24,int256,bytes32)';

/** The codes of two of V4's actions: decrease liquidity, then take both tokens. */
const DECREASE_AND_TAKE = '0x0111';

interface Terms {
  /** Zero to collect the fees alone. */
  liquidity: bigint;
  least: Both<bigint>;
  deadline: bigint;
  description: string;
}

export function collectStep(network: Network, position: LiquidityPosition, description: string): Step {
  const transaction = toManager(network, collectAll(position), COLLECT_GAS, description);
  return { transaction, proof: [eventFilter(transaction.to, COLLECTED, position.id)] };
}

const collectAll = ({ id, owner }: LiquidityPosition): Hex =>
  encodeFunctionData({
    abi,
    functionName: 'collect',
    args: [{ id, recipient: owner, most0: maxUint128, most1: maxUint128 }],
  });

function v4Step(network: Network, { id, owner, pool }: LiquidityPosition, terms: Terms): Step {
  const { positionManager, poolManager } = network.uniswapV4;
  const encode = (types: string, ...values: unknown[]): Hex => encodeAbiParameters(parseAbiParameters(types), values);
  const actions = encode('bytes, bytes[]', DECREASE_AND_TAKE, [
    encode('uint256, uint256, uint128, uint128, bytes', id, terms.liquidity, ...terms.least, '0x'),
    encode('address, address, address', pool.token0.address, pool.token1.address, owner),
  ]);
  const args = [actions, terms.deadline] as const;
  const data = encodeFunctionData({ abi: v4ManagerAbi, functionName: 'modifyLiquidities', args });
  return {
    transaction: { ...toManager(network, data, REMOVE_GAS, terms.description), to: positionManager },
    proof: [eventFilter(poolManager, MODIFIED, pool.id, positionManager)],
  };
}

/** Takes liquidity out and pays it to the owner with all the fees, in one transaction. */
export function withdrawalStep(network: Network, position: LiquidityPosition, terms: Terms): Step {
  if (position.pool.version === 4) return v4Step(network, position, terms);
  const { liquidity, least, deadline, description } = terms;
  if (liquidity === 0n) return collectStep(network, position, description);
  const args = [{ id: position.id, liquidity, least0: least[0], least1: least[1], deadline }] as const;
  const calls = [encodeFunctionData({ abi, functionName: 'decreaseLiquidity', args }), collectAll(position)];
  const data = encodeFunctionData({ abi, functionName: 'multicall', args: [calls] });
  const transaction = toManager(network, data, REMOVE_GAS, description);
  return { transaction, proof: [eventFilter(transaction.to, DECREASED, position.id)] };
}
