import { parseAbi, type Hex } from 'viem';
import type { Pool, Token } from '@/lib/networks/types';
import { poolIdOf, poolKeyOf } from '@/lib/pools/pool';
import { movePrice, openPool, planPool, provide, swapIn, type PoolPlan, type PoolTerms } from '../pools/moves';
import { together, type Move } from '../simulation/moves';
import type { ChainDriver } from './driver';

const abi = parseAbi([
  'function getPair(address, address) view returns (address)',
  'function getPool(address, address, uint24) view returns (address)',
]);

export type TestPool = Pool & PoolPlan;

/** Pools of any version, on a chain with all of Uniswap. Prices are quote per base, in whole tokens. */
export function drivePools({ client, network, admin, sendTransaction }: ChainDriver) {
  const play = (...moves: Move[]) => sendTransaction(admin, together(moves));

  async function idOf(plan: PoolPlan): Promise<Hex> {
    if (plan.version === 4) return poolIdOf(poolKeyOf(plan));
    const [a, b] = [plan.token0.address, plan.token1.address];
    const address = await (plan.version === 2
      ? client.readContract({ address: network.uniswapV2.factory, abi, functionName: 'getPair', args: [a, b] })
      : client.readContract({
          address: network.uniswapV3.factory,
          abi,
          functionName: 'getPool',
          args: [a, b, plan.fee],
        }));
    return address.toLowerCase() as Hex;
  }

  /** A pool that exists already. */
  async function find(terms: PoolTerms): Promise<TestPool> {
    const plan = planPool(terms);
    return { ...plan, id: await idOf(plan) };
  }

  return {
    play,
    find,
    /** With `depth` whole quote tokens over the whole range, and as much in value of the base. */
    async open(terms: PoolTerms, price: number, depth: number): Promise<TestPool> {
      await play(openPool(planPool(terms), price, depth));
      return find(terms);
    },
    provide: (pool: PoolPlan, prices: [number, number], liquidity: bigint) => play(provide(pool, prices, liquidity)),
    swapIn: (pool: PoolPlan, paid: Token, amount: bigint) => play(swapIn(pool, paid, amount)),
    swapTo: (pool: PoolPlan, price: number) => play(movePrice(pool, price)),
  };
}
