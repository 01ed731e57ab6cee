import { getContractAddress, toHex, zeroAddress, type Address } from 'viem';
import { UNISWAP_DEPLOYER } from '../chain/accounts';
import type { Sender } from '../chain/sender';
import { artifact } from '../contracts/artifacts';

const deployedAs = (nonce: bigint): Address => getContractAddress({ from: UNISWAP_DEPLOYER, nonce });

/** Known beforehand, because one account deploys these and nothing else. */
export const UNISWAP = {
  v2Factory: deployedAs(0n),
  v2Router: deployedAs(1n),
  v3PositionManager: deployedAs(2n),
  poolManager: deployedAs(3n),
  stateView: deployedAs(4n),
  v4PositionManager: deployedAs(5n),
  poolTrader: deployedAs(6n),
  /** Where it is on real chains. */
  permit2: '0x000000000022D473030F116dDEE9F6B43aC78BA3',
  /** V4 reads a hook's permissions from its address: these bits say "after initialize" and "before swap". */
  feeHook: '0xfee0000000000000000000000000000000001080',
} as const satisfies Record<string, Address>;

const UNSUBSCRIBE_GAS = 300_000n;

/** Queues V2, V4, both position managers and Permit2. The managers get no descriptor, so their tokens have no picture. */
export async function deployUniswap(admin: Sender, weth: Address, v3Factory: Address): Promise<void> {
  const { v2Factory, poolManager, permit2, feeHook, poolTrader } = UNISWAP;
  const deployer = await admin.alongside(UNISWAP_DEPLOYER);
  await deployer.deploy(artifact('UniswapV2Factory'), [UNISWAP_DEPLOYER]);
  await deployer.deploy(artifact('UniswapV2Router02'), [v2Factory, weth]);
  await deployer.deploy(artifact('NonfungiblePositionManager'), [v3Factory, weth, zeroAddress]);
  await deployer.deploy(artifact('PoolManager'), [UNISWAP_DEPLOYER]);
  await deployer.deploy(artifact('StateView'), [poolManager]);
  await deployer.deploy(artifact('PositionManager'), [poolManager, permit2, UNSUBSCRIBE_GAS, zeroAddress, weth]);
  await deployer.deploy(artifact('PoolTrader'), [v2Factory, v3Factory, poolManager, weth]);
  await admin.rpc('anvil_setCode', permit2, artifact('Permit2').deployedBytecode);
  await admin.rpc('anvil_setCode', feeHook, artifact('FeeHook').deployedBytecode);
  await admin.rpc('anvil_setBalance', poolTrader, toHex(2n ** 160n));
}
