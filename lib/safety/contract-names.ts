import type { Address } from 'viem';
import { sameHex } from '@/lib/hex';
import { findListedToken } from '@/lib/networks/markets';
import type { Network } from '@/lib/networks/types';

export interface NamedContract {
  address: Address;
  name: string;
}

/** The contracts that people have reason to give an allowance. */
export function knownSpenders(network: Network): NamedContract[] {
  const { uniswapV2, uniswapV3, uniswapV4 } = network;
  const spenders: [Address | undefined, string][] = [
    [network.book, 'Rubicon market'],
    [network.bookRouter, 'Rubicon router'],
    [uniswapV2.router, 'Uniswap V2 router'],
    [uniswapV3.swapRouter, 'Uniswap V3 router'],
    [uniswapV3.positionManager, 'Uniswap V3 positions'],
    [uniswapV4.positionManager, 'Uniswap V4 positions'],
    ...(network.universalRouters ?? []).map((address): [Address, string] => [address, 'Uniswap Universal Router']),
    [network.permit2, 'Permit2'],
    [network.aave?.pool, 'Aave V3 pool'],
    [network.morpho?.address, 'Morpho Blue'],
  ];
  return spenders.flatMap(([address, name]) => (address ? { address, name } : []));
}

export function nameAmong(contracts: NamedContract[], address: Address): string | undefined {
  return contracts.find((contract) => sameHex(contract.address, address))?.name;
}

/** From the network's configuration alone. What a contract calls itself proves nothing. */
export function contractName(network: Network, address: Address): string | undefined {
  const others = [
    { address: network.uniswapV4.poolManager, name: 'Uniswap V4 pools' },
    ...network.pools.map((pool) => ({ address: pool.address, name: `Uniswap V3 ${pool.base}-${pool.quote}` })),
  ];
  return findListedToken(network, address)?.symbol ?? nameAmong([...knownSpenders(network), ...others], address);
}
