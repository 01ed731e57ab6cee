import type { Address, Hex } from 'viem';
import { readContract } from 'viem/actions';
import { formatPercent } from '@/lib/amounts/format';
import { priceToNumber } from '@/lib/amounts/price';
import { TidemarkError } from '@/lib/errors';
import { sameHex } from '@/lib/hex';
import type { Network } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import type { Plan, Recheck, UnsignedTransaction } from '@/lib/transactions/plan';
import { amountText, priceText, tokenText } from '@/lib/transactions/text';
import type { TokenPair } from '@/lib/transactions/trade';
import { routeFinder } from '../dollars';
import type { Both, TickRange } from '../liquidity';
import { priceAtSqrtPrice } from '../ticks';
import { nftAbi } from './abi';
import { withTokens, type LiquidityPosition, type PositionPool } from './position';
import { rangeText } from './range';
import { readPositionAt } from './read';

/** A pool further than this from the market is about to be traded back, at the cost of whoever is in it. */
const FAR_FROM_MARKET = 0.05;

export const pairText = ({ base, quote }: TokenPair): string => `${tokenText(base)}-${tokenText(quote)}`;

/** Leaves out a token of which there is none. */
export function amountsText(pool: PositionPool, amounts: Both<bigint>): string {
  const some = withTokens(pool, amounts).filter(({ amount }) => amount > 0n);
  return some.map(({ amount, token }) => amountText(amount, token)).join(' and ') || 'nothing';
}

export function rangeSummary(pool: PositionPool, range: TickRange): Plan['summary'] {
  return [
    { label: 'Pool', value: `${pairText(pool)}, Uniswap V3, ${pool.fee / 10_000}% fee` },
    { label: 'Range', value: `${rangeText(pool, range)} ${tokenText(pool.quote)}` },
    { label: 'Pool price', value: priceText(priceAtSqrtPrice(pool, pool.sqrtPriceX96), pool) },
  ];
}

/** In a narrow range a small move shifts the mix a long way, which makes the two least amounts look alarming. */
export const slippageNote = (slippageBps: number): string =>
  `A moving price changes the mix of the two tokens. The least amounts allow for a move of ${slippageBps / 100}% either way.`;

export function toManager(network: Network, data: Hex, estimatedGas: bigint, description: string): UnsignedTransaction {
  return {
    to: network.uniswapV3.positionManager,
    data,
    value: 0n,
    estimatedGas,
    chainId: network.chainId,
    description,
  };
}

export async function readOwnPosition(
  sources: Sources,
  account: Address,
  id: bigint,
  block: number,
): Promise<LiquidityPosition> {
  const position = await readPositionAt(sources, { version: 3, id }, block);
  if (sameHex(position.owner, account)) return position;
  throw new TidemarkError('INVALID_INPUT', `Position ${id} belongs to ${position.owner}, not to this account.`);
}

/** The manager lets anyone add to any position, so nothing on the chain would stop a gift to its next owner. */
export function stillOwned(network: Network, { id, owner }: LiquidityPosition): Recheck {
  const read = {
    address: network.uniswapV3.positionManager,
    abi: nftAbi,
    functionName: 'ownerOf',
    args: [id],
  } as const;
  return async (client) =>
    sameHex(await readContract(client, read), owner) ? undefined : `Position ${id} has changed hands.`;
}

/** A slippage limit holds the price near the pool's own, which in a thin pool can be anything. */
export async function checkAgainstMarket(
  sources: Sources,
  pool: PositionPool,
  slippageBps: number,
  block: number,
): Promise<{ confirmation?: string; warnings: string[]; summary: Plan['summary'] }> {
  const market = await routeFinder(sources, block, pool.id)(pool.base, pool.quote);
  if (!market) return { warnings: ['No other pool gives a market price to check this one against.'], summary: [] };
  const summary = [{ label: 'Market price', value: priceText(market.price, pool) }];
  const gap = priceToNumber(priceAtSqrtPrice(pool, pool.sqrtPriceX96)) / priceToNumber(market.price) - 1;
  const distance = `${formatPercent(Math.abs(gap), { decimals: 1 })} ${gap > 0 ? 'above' : 'below'}`;
  if (Math.abs(gap) > FAR_FROM_MARKET) {
    const confirmation = `I accept that this pool's price is ${distance} the market's, and that I may lose the difference.`;
    return { confirmation, warnings: [], summary };
  }
  // Within its fee, nobody gains by trading a pool back.
  if (Math.abs(gap) <= pool.fee / 1e6 + slippageBps / 1e4) return { warnings: [], summary };
  const warning = `This pool's price is ${distance} the market's. When it is traded back, the position may lose more than the slippage limit.`;
  return { warnings: [warning], summary };
}
