import { getContractAddress, type Address } from 'viem';
import type { Network } from '@/lib/networks/types';
import { LENDING_DEPLOYER } from '../chain/accounts';

const deployedAs = (nonce: bigint): Address => getContractAddress({ from: LENDING_DEPLOYER, nonce });
const aaveProvider = deployedAs(7n);

/** Known beforehand, because one account deploys these first, in this order. */
export const LENDING = {
  feeds: { WETH: deployedAs(0n), WBTC: deployedAs(1n), USDC: deployedAs(2n) },
  morpho: deployedAs(3n),
  interestModel: deployedAs(4n),
  morphoOracles: { WETH: deployedAs(5n), WBTC: deployedAs(6n) },
  /** Proxies, which Aave's address provider makes. */
  aavePool: getContractAddress({ from: aaveProvider, nonce: 1n }),
  aaveConfigurator: getContractAddress({ from: aaveProvider, nonce: 2n }),
} as const;

/** A network whose chain has had `deployLending`. */
export function withLending(network: Network, startBlock: number): Network {
  return {
    ...network,
    aave: { pool: LENDING.aavePool },
    morpho: { address: LENDING.morpho, startBlock },
    demo: network.demo && { ...network.demo, etherFeed: LENDING.feeds.WETH },
  };
}
