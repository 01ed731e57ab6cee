import {
  concatHex,
  encodeAbiParameters,
  encodeFunctionData,
  erc20Abi,
  maxUint128,
  maxUint160,
  maxUint256,
  maxUint48,
  parseAbi,
  parseAbiParameters,
  toHex,
  zeroAddress,
  type Address,
  type Hex,
} from 'viem';
import { amountToNumber, type Price } from '@/lib/amounts/price';
import type { Token } from '@/lib/networks/types';
import { amountsForLiquidity, type Both, type TickRange } from '@/lib/pools/liquidity';
import { poolKeyOf, sameToken } from '@/lib/pools/pool';
import { rangeForPrices } from '@/lib/pools/positions/range';
import { sqrtPriceAtPrice } from '@/lib/pools/ticks';
import type { Transaction } from '../chain/sender';
import { artifact } from '../contracts/artifacts';
import { UNISWAP } from '../deploy/uniswap';
import type { PoolPlan } from './moves';

const v4Abi = parseAbi([
  'function modifyLiquidities(bytes actions, uint256 deadline) payable',
  'function approve(address token, address spender, uint160 amount, uint48 expiration)',
]);

/** The codes of V4's actions. */
const ACTIONS = { decrease: 0x01, mint: 0x02, settlePair: 0x0d, takePair: 0x11, sweep: 0x14 };

const encode = (types: string, ...values: unknown[]): Hex => encodeAbiParameters(parseAbiParameters(types), values);

function onV4Manager(actions: [name: keyof typeof ACTIONS, parameters: Hex][], value?: bigint): Transaction {
  const codes = concatHex(actions.map(([name]) => toHex(ACTIONS[name], { size: 1 })));
  const plan = encode(
    'bytes, bytes[]',
    codes,
    actions.map(([, parameters]) => parameters),
  );
  const data = encodeFunctionData({ abi: v4Abi, functionName: 'modifyLiquidities', args: [plan, maxUint256] });
  return { to: UNISWAP.v4PositionManager, data, value };
}

/** Through the contract's own ABI rather than the product's. */
export function onV3Manager(functionName: string, ...args: unknown[]): Transaction & { to: Address } {
  const { abi } = artifact('NonfungiblePositionManager');
  return { to: UNISWAP.v3PositionManager, data: encodeFunctionData({ abi, functionName, args }) };
}

/** Lets both position managers take any amount of the sender's token. */
export function approveManagers({ address }: Token): Transaction[] {
  const { permit2, v3PositionManager, v4PositionManager } = UNISWAP;
  const approve = (spender: Address): Transaction => ({
    to: address,
    data: encodeFunctionData({ abi: erc20Abi, functionName: 'approve', args: [spender, maxUint256] }),
  });
  const args = [address, v4PositionManager, maxUint160, Number(maxUint48)] as const;
  const permit = { to: permit2, data: encodeFunctionData({ abi: v4Abi, functionName: 'approve', args }) };
  return [approve(v3PositionManager), approve(permit2), permit];
}

function mintV3(pool: PoolPlan, range: TickRange, amounts: Both<bigint>, owner: Address): Transaction {
  const key = [pool.token0.address, pool.token1.address, pool.fee];
  return onV3Manager('mint', [...key, range.tickLower, range.tickUpper, ...amounts, 0n, 0n, owner, maxUint256]);
}

/** For a pool of ether it sends plenty, and the change comes back. */
function mintV4(pool: PoolPlan, range: TickRange, liquidity: bigint, owner: Address): Transaction {
  const key = poolKeyOf(pool);
  const types = '(address, address, uint24, int24, address), int24, int24, uint256, uint128, uint128, address, bytes';
  const mint = encode(
    types,
    Object.values(key),
    range.tickLower,
    range.tickUpper,
    liquidity,
    maxUint128,
    maxUint128,
    owner,
    '0x',
  );
  const settle = encode('address, address', key.currency0, key.currency1);
  // To the manager, address 1 means whoever called it.
  const sweep = encode('address, uint160', zeroAddress, 1n);
  const value = key.currency0 === zeroAddress ? 10n ** 24n : 0n;
  return onV4Manager(
    [
      ['mint', mint],
      ['settlePair', settle],
      ['sweep', sweep],
    ],
    value,
  );
}

const toPrice = (price: number): Price => ({ numerator: BigInt(Math.round(price * 1e30)), denominator: 10n ** 30n });

/** A position between two prices that is worth about `worth` quote tokens at `price`. The sender pays for it. */
export function mintPosition(
  pool: PoolPlan,
  [low, high]: Both<number>,
  { price, worth }: { price: number; worth: number },
  owner: Address,
): Transaction {
  const pair = { ...pool, baseIsToken0: sameToken(pool.base, pool.token0) };
  const range = rangeForPrices(pair, { low: toPrice(low), high: toPrice(high) });
  const root = sqrtPriceAtPrice(pair, toPrice(price));
  const sample = 10n ** 30n;
  const [amount0, amount1] = amountsForLiquidity(root, range, sample, 'up');
  const [base, quote] = pair.baseIsToken0 ? [amount0, amount1] : [amount1, amount0];
  const sampleWorth = amountToNumber(base, pool.base.decimals) * price + amountToNumber(quote, pool.quote.decimals);
  const liquidity = BigInt(Math.round((Number(sample) * worth) / sampleWorth));
  return pool.version === 4
    ? mintV4(pool, range, liquidity, owner)
    : mintV3(pool, range, amountsForLiquidity(root, range, liquidity, 'up'), owner);
}

/** With no liquidity, it collects the fees alone. */
export function decreaseV4({ token0, token1 }: PoolPlan, id: bigint, liquidity: bigint, to: Address): Transaction {
  return onV4Manager([
    ['decrease', encode('uint256, uint256, uint128, uint128, bytes', id, liquidity, 0n, 0n, '0x')],
    ['takePair', encode('address, address, address', token0.address, token1.address, to)],
  ]);
}
