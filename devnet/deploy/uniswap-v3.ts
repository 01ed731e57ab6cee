import { encodeAbiParameters, getCreate2Address, keccak256, parseAbi, parseAbiParameters, type Address } from 'viem';
import type { Token } from '@/lib/networks/types';
import { sortTokens } from '@/lib/pools/pool';
import type { Contract, Sender } from '../chain/sender';
import { artifact } from '../contracts/artifacts';
import { give, type DemoTokens } from './tokens';
import { UNISWAP } from './uniswap';

export const POOL_FEE = 500;

/** The widest range that the tick spacing of this fee allows. */
const FULL_RANGE = [-887_270, 887_270];
const POOL_CODE_HASH = '0xe34f199b19b2b4f47f68442619d555527d244f78a3297ea89325f843f87b8b54';
const poolAbi = parseAbi(['function initialize(uint160 sqrtPriceX96)']);

export interface UniswapV3 {
  factory: Address;
  quoter: Address;
  swapRouter: Address;
  /** USDC is its token0 and WETH its token1. */
  pool: Address;
}

export interface PoolStart {
  sqrtPriceX96: bigint;
  liquidity: bigint;
}

/** The USDC-WETH pool's `sqrtPriceX96` when ether costs about this many dollars. */
export function sqrtPriceAt(dollars: number): bigint {
  return BigInt(Math.round(Math.sqrt(1e12 / dollars) * 2 ** 96));
}

/** Where a factory puts, or will put, a pool. */
export function v3PoolAddress(factory: Address, a: Token, b: Token, fee: number): Address {
  const [token0, token1] = sortTokens(a, b);
  const key = encodeAbiParameters(parseAbiParameters('address, address, uint24'), [
    token0.address,
    token1.address,
    fee,
  ]);
  return getCreate2Address({ from: factory, salt: keccak256(key), bytecodeHash: POOL_CODE_HASH });
}

/** `provider` is a Trader, which supplies the pool's liquidity and is left able to swap it to any price. */
export async function deployUniswapV3(
  admin: Sender,
  { USDC, WETH }: DemoTokens,
  provider: Contract,
  { sqrtPriceX96, liquidity }: PoolStart,
): Promise<UniswapV3> {
  const factory = await admin.deploy(artifact('UniswapV3Factory'));
  const quoter = await admin.deploy(artifact('QuoterV2'), [factory.address, WETH.address]);
  const router = await admin.deploy(artifact('SwapRouter02'), [
    UNISWAP.v2Factory,
    factory.address,
    UNISWAP.v3PositionManager,
    WETH.address,
  ]);

  const pool = v3PoolAddress(factory.address, USDC, WETH, POOL_FEE);
  await admin.call(factory, 'createPool', [USDC.address, WETH.address, POOL_FEE]);
  await admin.call({ name: 'the pool', address: pool, abi: poolAbi }, 'initialize', [sqrtPriceX96]);

  // Crossing the whole range takes liquidity * 2^64 of a token. As much again pays the fees.
  for (const token of [USDC, WETH]) await give(admin, token, provider.address, liquidity << 65n);
  await admin.call(provider, 'provide', [pool, ...FULL_RANGE, liquidity]);
  return { factory: factory.address, quoter: quoter.address, swapRouter: router.address, pool };
}
