import { concatHex, encodeFunctionData, numberToHex, type Address, type Hex } from 'viem';
import { findListedToken } from '@/lib/networks/markets';
import type { Network, Pool, Token } from '@/lib/networks/types';
import { readBands } from '@/lib/pools/bands';
import type { Node } from '@/lib/pools/batch';
import { readPairPools, uniquePools } from '@/lib/pools/identify';
import { allPairs, sameToken } from '@/lib/pools/pool';
import { readPoolState } from '@/lib/pools/state';
import { SWAP_EVENT, swapRouterAbi as abi } from '@/lib/pools/swap-step';
import { distinct } from '@/lib/portfolio/pairs';
import { eventFilter } from '@/lib/transactions/events';
import type { Step } from '@/lib/transactions/plan';
import { amountText } from '@/lib/transactions/text';
import { buyFrom, modelPool, type PoolModel } from './pool-model';

/** About 30% of the price either way. A sale that would move a pool further is not planned. */
const REACH_TICKS = 3500;
const GAS_PER_POOL = 600_000n;

export interface Hop {
  sold: Token;
  bought: Token;
  before: PoolModel;
  after: PoolModel;
}

/** An exact amount of one token for another, through one pool or two. */
export interface Swap {
  sold: Token;
  bought: Token;
  paid: bigint;
  received: bigint;
  hops: Hop[];
}

const bridgesOf = (network: Network): Token[] =>
  [network.weth, 'USDC'].flatMap((name) => findListedToken(network, name) ?? []);

/** The V3 pools between any two of these tokens, ether and USDC. */
export async function readPoolModels(node: Node, tokens: readonly Token[], block: number): Promise<PoolModel[]> {
  const all = distinct([...tokens, ...bridgesOf(node.network)], ({ address }) => address.toLowerCase());
  const pools = await Promise.all(allPairs(all).map(([one, other]) => readPairPools(node, one, other, block)));
  const read = async (pool: Pool): Promise<PoolModel[]> => {
    const state = await readPoolState(node, pool, block);
    if (state.liquidity === 0n) return [];
    return [modelPool(pool, state.sqrtPriceX96, await readBands(node, pool, state, REACH_TICKS, block))];
  };
  return (await Promise.all(uniquePools(pools.flat().filter(({ version }) => version === 3)).map(read))).flat();
}

const cheapest = (swaps: (Swap | undefined)[]): Swap | undefined =>
  swaps.reduce((best, swap) => (swap && (!best || swap.paid < best.paid) ? swap : best), undefined);

function direct(pools: readonly PoolModel[], sold: Token, bought: Token, received: bigint): Swap | undefined {
  return cheapest(
    pools.map((before) => {
      const { token0, token1 } = before.pool;
      const side = sameToken(token0, bought) && sameToken(token1, sold) ? 0 : 1;
      if (side === 1 && !(sameToken(token1, bought) && sameToken(token0, sold))) return undefined;
      const result = buyFrom(before, side, received);
      return (
        result && { sold, bought, received, paid: result.paid, hops: [{ sold, bought, before, after: result.after }] }
      );
    }),
  );
}

/** The cheapest way to `received` of `bought`: one pool, or two that meet in ether or USDC. */
export function bestSwap(
  network: Network,
  pools: readonly PoolModel[],
  sold: Token,
  bought: Token,
  received: bigint,
): Swap | undefined {
  const bridged = bridgesOf(network).map((bridge) => {
    const last = direct(pools, bridge, bought, received);
    const first = last && direct(pools, sold, bridge, last.paid);
    return first && { ...first, bought, received, hops: [...first.hops, ...last.hops] };
  });
  return cheapest([direct(pools, sold, bought, received), ...bridged]);
}

/** What a hop's pool gives for a base unit of the token sold, in base units of the one bought. */
export function rateOf({ sold }: Hop, { pool, sqrtPriceX96 }: PoolModel): number {
  const price = (Number(sqrtPriceX96) / 2 ** 96) ** 2;
  return sameToken(sold, pool.token0) ? price : 1 / price;
}

/** The share of what is paid that goes on fees and on moving the price, against the pools as they were at `start`. */
export function slippageOf({ hops, paid, received }: Swap, start: readonly PoolModel[]): number {
  const atStart = (hop: Hop): PoolModel => start.find(({ pool }) => pool.id === hop.before.pool.id) ?? hop.before;
  return 1 - Number(received) / hops.reduce((amount, hop) => amount * rateOf(hop, atStart(hop)), Number(paid));
}

export function exactOutputStep(
  { network, account, deadline }: { network: Network; account: Address; deadline: bigint },
  { sold, bought, received, hops }: Swap,
  mostPaid: bigint,
): Step {
  const { swapRouter } = network.uniswapV3;
  // The router reads such a path from the token bought back to the one sold.
  const backward = [...hops].reverse();
  const links = backward.flatMap((hop): Hex[] => [numberToHex(hop.before.pool.fee, { size: 3 }), hop.sold.address]);
  const path = concatHex([bought.address, ...links]);
  const swap = encodeFunctionData({
    abi,
    functionName: 'exactOutput',
    args: [{ path, recipient: account, amount: received, limit: mostPaid }],
  });
  return {
    transaction: {
      to: swapRouter,
      data: encodeFunctionData({ abi, functionName: 'multicall', args: [deadline, [swap]] }),
      value: 0n,
      estimatedGas: GAS_PER_POOL * BigInt(hops.length),
      chainId: network.chainId,
      description: `Swap at most ${amountText(mostPaid, sold)} for ${amountText(received, bought)}`,
    },
    proof: backward.slice(0, 1).map((hop) => eventFilter(hop.before.pool.id, SWAP_EVENT, swapRouter, account)),
  };
}
