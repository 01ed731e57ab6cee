import { keccak256, parseUnits, stringToHex, zeroAddress, type Address, type Hex } from 'viem';
import { FEE_ACCOUNT, LENDING_DEPLOYER } from '../chain/accounts';
import type { Contract, Sender } from '../chain/sender';
import { artifact } from '../contracts/artifacts';
import type { DemoTokens } from '../deploy/tokens';
import { LENDING } from './addresses';

/** Each comes after those that it calls. */
const LIBRARIES = ['Borrow', 'Bridge', 'EMode', 'FlashLoan', 'Liquidation', 'Pool', 'Supply', 'Configurator'];

/** The most that may be borrowed, the liquidation threshold, and what a liquidator gets, in basis points. */
const TERMS = { WETH: [8050, 8300, 10_500], WBTC: [7300, 7800, 10_500], USDC: [7500, 7800, 10_450] } as const;

/** The best share lent out, and the variable rate's base and two slopes. The five zeros are for stable rates. */
const RATES = ['0.9', '0.02', '0.05', '0.6', '0', '0', '0', '0', '0'].map((rate) => parseUnits(rate, 27));

export const aavePool = (): Contract => ({ ...artifact('AavePool'), address: LENDING.aavePool });
export const aaveConfigurator = (): Contract => ({
  ...artifact('AavePoolConfigurator'),
  address: LENDING.aaveConfigurator,
});

/** What the compiler leaves in bytecode where a library's address belongs. */
function placeholderOf(library: string): string {
  const hash = keccak256(stringToHex(`contracts/protocol/libraries/logic/${library}.sol:${library}`));
  return `__$${hash.slice(2, 36)}$__`;
}

/** Queues Aave V3 with a reserve for each of WETH, WBTC and USDC. */
export async function deployAave(deployer: Sender, tokens: DemoTokens): Promise<void> {
  const links = new Map<string, Address>();
  function deploy(name: string, ...args: unknown[]): Promise<Contract> {
    const build = artifact(`Aave${name}`);
    const bytecode = build.bytecode.replace(/__\$\w+\$__/g, (gap) => links.get(gap)?.slice(2) ?? gap) as Hex;
    return deployer.deploy({ ...build, bytecode }, args);
  }

  const provider = await deploy('PoolAddressesProvider', 'Demo', LENDING_DEPLOYER);
  for (const library of LIBRARIES.map((name) => `${name}Logic`)) {
    links.set(placeholderOf(library), (await deploy(library)).address);
  }
  const register = (setter: string, { address }: Contract) => deployer.call(provider, setter, [address]);
  await deployer.call(provider, 'setACLAdmin', [LENDING_DEPLOYER]);
  await register('setPoolImpl', await deploy('Pool', provider.address));
  await register('setPoolConfiguratorImpl', await deploy('PoolConfigurator'));
  const roles = await deploy('ACLManager', provider.address);
  await register('setACLManager', roles);
  await deployer.call(roles, 'addPoolAdmin', [LENDING_DEPLOYER]);

  const symbols = ['WETH', 'WBTC', 'USDC'] as const;
  const [assets, feeds] = [symbols.map((each) => tokens[each].address), symbols.map((each) => LENDING.feeds[each])];
  const oracle = await deploy('AaveOracle', provider.address, assets, feeds, zeroAddress, zeroAddress, 10n ** 8n);
  await register('setPriceOracle', oracle);

  const shared = {
    aTokenImpl: (await deploy('AToken', LENDING.aavePool)).address,
    stableDebtTokenImpl: (await deploy('StableDebtToken', LENDING.aavePool)).address,
    variableDebtTokenImpl: (await deploy('VariableDebtToken', LENDING.aavePool)).address,
    interestRateStrategyAddress: (await deploy('DefaultReserveInterestRateStrategy', provider.address, ...RATES))
      .address,
    treasury: FEE_ACCOUNT,
    incentivesController: zeroAddress,
    params: '0x',
  };
  const reserves = symbols.map((symbol) => ({
    ...shared,
    underlyingAsset: tokens[symbol].address,
    underlyingAssetDecimals: tokens[symbol].decimals,
    aTokenName: `Aave ${symbol}`,
    aTokenSymbol: `a${symbol}`,
    variableDebtTokenName: `Aave ${symbol} debt`,
    variableDebtTokenSymbol: `debt${symbol}`,
    stableDebtTokenName: '',
    stableDebtTokenSymbol: '',
  }));
  const configurator = aaveConfigurator();
  await deployer.call(configurator, 'initReserves', [reserves]);
  for (const symbol of symbols) {
    const { address } = tokens[symbol];
    await deployer.call(configurator, 'configureReserveAsCollateral', [address, ...TERMS[symbol]]);
    await deployer.call(configurator, 'setReserveBorrowing', [address, true]);
  }
}
