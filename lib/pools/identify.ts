import { zeroAddress, type Address, type Hex } from 'viem';
import { sameHex } from '@/lib/hex';
import type { Network, Pool, PoolVersion, Token } from '@/lib/networks/types';
import { factoryAbi, v4Abi } from './abi';
import { read, type Node } from './batch';
import { DYNAMIC_FEE, poolIdOf, poolKeyOf, sameToken, sortTokens, TIERS, V2_FEE, type PoolKey } from './pool';
import { asErc20, formsOf, readCurrencies } from './tokens';

/** What a subgraph, a log or a contract says is a pool. Nothing is believed until the chain agrees. */
export interface Sighting
  extends Pick<PoolKey, 'currency0' | 'currency1'>, Partial<Omit<PoolKey, 'currency0' | 'currency1'>> {
  version: PoolVersion;
  id: Hex;
  /** In Unix seconds. */
  createdAt?: number;
}

type Terms = Pick<Pool, 'fee' | 'tickSpacing' | 'hooks'>;

const V2_TERMS: Terms = { fee: V2_FEE, tickSpacing: 0, hooks: zeroAddress };
const lower = (id: Hex): Hex => id.toLowerCase() as Hex;

function askFactory(node: Node, version: 2 | 3, a: Address, b: Address, fee: number, block: number): Promise<Address> {
  const { uniswapV2, uniswapV3 } = node.network;
  return version === 2
    ? read(node, block, { address: uniswapV2.factory, abi: factoryAbi, functionName: 'getPair', args: [a, b] })
    : read(node, block, { address: uniswapV3.factory, abi: factoryAbi, functionName: 'getPool', args: [a, b, fee] });
}

/** Undefined if no V4 pool has this id. */
export async function readV4Fee(node: Node, id: Hex, block: number): Promise<number | undefined> {
  const address = node.network.uniswapV4.stateView;
  const [sqrtPriceX96, , , fee] = await read(node, block, {
    address,
    abi: v4Abi,
    functionName: 'getSlot0',
    args: [id],
  });
  return sqrtPriceX96 === 0n ? undefined : fee;
}

async function confirmTerms(node: Node, sighting: Sighting, block: number): Promise<Terms | undefined> {
  const { version, id, currency0, currency1, fee = 0, tickSpacing = 0, hooks = zeroAddress } = sighting;
  if (version === 4) {
    // A subgraph reports the last swap's fee, which need not be the key's.
    const fixedFee = await readV4Fee(node, id, block);
    const candidates = fixedFee === undefined ? [] : [fixedFee, DYNAMIC_FEE];
    return candidates
      .map((each) => ({ fee: each, tickSpacing, hooks }))
      .find((terms) => poolIdOf({ currency0, currency1, ...terms }) === lower(id));
  }
  const factory = { address: node.network.uniswapV3.factory, abi: factoryAbi } as const;
  const [genuine, spacing] = await Promise.all([
    askFactory(node, version, currency0, currency1, fee, block),
    version === 2 ? 0 : read(node, block, { ...factory, functionName: 'feeAmountTickSpacing', args: [fee] }),
  ]);
  if (!sameHex(genuine, id)) return undefined;
  return version === 2 ? V2_TERMS : { fee, tickSpacing: spacing, hooks: zeroAddress };
}

/** The sightings that are pools of usable tokens at `block`, each once. */
export async function confirmPools(node: Node, sightings: Sighting[], block: number): Promise<Pool[]> {
  const distinct = uniquePools(sightings);
  const addresses = distinct.flatMap(({ currency0, currency1 }) => [currency0, currency1]);
  const [tokens, terms] = await Promise.all([
    readCurrencies(node, addresses, block),
    Promise.all(distinct.map((sighting) => confirmTerms(node, sighting, block))),
  ]);
  return distinct.flatMap(({ version, id, currency0, currency1 }, index) => {
    const [a, b] = [tokens.get(lower(currency0)), tokens.get(lower(currency1))];
    if (!a || !b || !terms[index]) return [];
    const [token0, token1] = sortTokens(a, b);
    return { version, id: lower(id), token0, token1, ...terms[index] };
  });
}

export function uniquePools<Each extends { id: Hex }>(pools: Each[]): Each[] {
  return [...new Map(pools.map((pool) => [lower(pool.id), pool])).values()];
}

function standardPools(network: Network, a: Token, b: Token): Omit<Pool, 'id'>[] {
  const tiers = TIERS.map((tier) => ({ ...tier, hooks: zeroAddress }));
  const of = (version: PoolVersion, one: Token, other: Token, terms: Terms[]): Omit<Pool, 'id'>[] => {
    const [token0, token1] = sortTokens(one, other);
    return terms.map((each) => ({ version, token0, token1, ...each }));
  };
  const v4 = formsOf(network, a).flatMap((one) => formsOf(network, b).flatMap((other) => of(4, one, other, tiers)));
  return [...of(2, a, b, [V2_TERMS]), ...of(3, a, b, tiers), ...v4];
}

/** The pools of two tokens that the chain alone can name: all but V4's with hooks, and those with unusual fees. */
export async function readPairPools(node: Node, one: Token, other: Token, block: number): Promise<Pool[]> {
  const [a, b] = [asErc20(node.network, one), asErc20(node.network, other)];
  if (sameToken(a, b)) return [];
  const found = standardPools(node.network, a, b).map(async (pool): Promise<Pool[]> => {
    if (pool.version === 4) {
      const id = poolIdOf(poolKeyOf(pool));
      return (await readV4Fee(node, id, block)) === undefined ? [] : [{ ...pool, id }];
    }
    const id = await askFactory(node, pool.version, a.address, b.address, pool.fee, block);
    return id === zeroAddress ? [] : [{ ...pool, id: lower(id) }];
  });
  return (await Promise.all(found)).flat();
}
