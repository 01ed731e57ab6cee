import { parseAbi, type Client } from 'viem';
import { readContract } from 'viem/actions';
import { divide, priceOf, type Price } from '@/lib/amounts/price';
import { TidemarkError } from '@/lib/errors';
import type { PoolMarket } from '@/lib/networks/types';
import { revertOf } from '@/lib/transactions/revert';
import {
  boughtToken,
  isExactInput,
  leastAfterSlippage,
  mostAfterSlippage,
  paidToken,
  type MarketOrder,
} from '@/lib/transactions/trade';

/** What a swap would do at one block. */
export interface SwapQuote {
  order: MarketOrder;
  block: number;
  /** `paid` includes `fee`. */
  paid: bigint;
  received: bigint;
  fee: bigint;
  /** The two amounts at the slippage limit. */
  mostPaid: bigint;
  leastReceived: bigint;
  /** The pool's price before the swap. */
  spot: Price;
  gas: bigint;
}

/** QuoterV2 changes no state, though its functions are not declared `view`. */
const quoterAbi = parseAbi([
  'struct Swap { address tokenIn; address tokenOut; uint256 amount; uint24 fee; uint160 sqrtPriceLimitX96; }',
  'function quoteExactInputSingle(Swap) view returns (uint256 amount, uint160 sqrtPriceAfter, uint32 ticks, uint256 gas)',
  'function quoteExactOutputSingle(Swap) view returns (uint256 amount, uint160 sqrtPriceAfter, uint32 ticks, uint256 gas)',
]);
const slotAbi = parseAbi(['function slot0() view returns (uint160 sqrtPriceX96)']);

/** Where a swap stops when the pool runs dry, having used only part of its input. */
const PRICE_ENDS = [4295128740n, 1461446703485210103287273052203988822378723970341n];
const Q192 = 2n ** 192n;

export async function readSpotPrice(client: Client, pool: PoolMarket, block: number): Promise<Price> {
  const read = { address: pool.address, abi: slotAbi, functionName: 'slot0', blockNumber: BigInt(block) } as const;
  const squared = (await readContract(client, read)) ** 2n;
  return pool.baseIsToken0 ? priceOf(pool, Q192, squared) : priceOf(pool, squared, Q192);
}

export async function quoteSwap(
  client: Client,
  pool: PoolMarket,
  order: MarketOrder,
  block: number,
): Promise<SwapQuote> {
  // The quoter and the router would go to the V3 pool of the same tokens and fee instead.
  if (pool.version !== 3) throw new TidemarkError('ORDER_REFUSED', `Tidemark cannot swap in a V${pool.version} pool.`);
  const { side, amount, slippageBps } = order;
  const exactInput = isExactInput(order);
  const tooThin = new TidemarkError('INSUFFICIENT_LIQUIDITY', 'The pool is too thin for this size.');
  const tokens = { tokenIn: paidToken(pool, side).address, tokenOut: boughtToken(pool, side).address };
  const [[other, priceAfter, , gas], spot] = await Promise.all([
    readContract(client, {
      address: pool.network.uniswapV3.quoter,
      abi: quoterAbi,
      functionName: exactInput ? 'quoteExactInputSingle' : 'quoteExactOutputSingle',
      args: [{ ...tokens, amount, fee: pool.fee, sqrtPriceLimitX96: 0n }],
      blockNumber: BigInt(block),
    }).catch((error: unknown) => {
      throw revertOf(error) === undefined ? error : tooThin;
    }),
    readSpotPrice(client, pool, block),
  ]);
  if (PRICE_ENDS.includes(priceAfter)) throw tooThin;
  const [paid, received] = exactInput ? [amount, other] : [other, amount];
  const fee = divide(paid * BigInt(pool.fee), 1_000_000n, 'up');
  if (received === 0n || paid === fee) throw new TidemarkError('BELOW_MINIMUM', 'This size is too small to trade.');
  const mostPaid = exactInput ? paid : mostAfterSlippage(paid, slippageBps);
  const leastReceived = exactInput ? leastAfterSlippage(received, slippageBps) : received;
  return { order, block, paid, received, fee, mostPaid, leastReceived, spot, gas };
}
