import { erc20Abi, maxUint256, parseUnits, type Address } from 'viem';
import { marketIdOf, type MarketParams } from '@/lib/safety/risk/protocols/morpho/market';
import { LENDING_DEPLOYER } from '../chain/accounts';
import type { Contract, Sender } from '../chain/sender';
import { artifact } from '../contracts/artifacts';
import type { Deployment } from '../deploy/deploy';
import { give, type DemoToken, type DemoTokens } from '../deploy/tokens';
import { v3PoolAddress } from '../deploy/uniswap-v3';
import { aavePool, deployAave } from './aave';
import { LENDING } from './addresses';

export type CollateralSymbol = 'WETH' | 'WBTC';

/** In dollars. */
export type FeedPrices = Record<CollateralSymbol, number>;

const COLLATERALS = ['WETH', 'WBTC'] as const;
const LLTV = parseUnits('0.86', 18);

/** What others have lent, in dollars for each reserve and market. */
const LENT = 8e6;

export const morpho = (): Contract => ({ ...artifact('Morpho'), address: LENDING.morpho });
export const feedOf = (symbol: CollateralSymbol): Contract => ({
  ...artifact('PriceFeed'),
  address: LENDING.feeds[symbol],
});

/** About this many whole tokens, in base units. */
export const unitsOf = (amount: number, { decimals }: { decimals: number }): bigint =>
  parseUnits(amount.toFixed(4), decimals);

/** Both markets lend USDC. */
export function morphoMarket(
  tokens: Record<CollateralSymbol | 'USDC', { address: Address }>,
  collateral: CollateralSymbol,
): { id: `0x${string}`; params: MarketParams } {
  const params = {
    loanToken: tokens.USDC.address,
    collateralToken: tokens[collateral].address,
    oracle: LENDING.morphoOracles[collateral],
    irm: LENDING.interestModel,
    lltv: LLTV,
  };
  return { id: marketIdOf(params), params };
}

export const approve = (owner: Sender, { address, symbol }: DemoToken, to: Address, amount: bigint): Promise<void> =>
  owner.call({ name: symbol, address, abi: erc20Abi }, 'approve', [to, amount]);

async function deployFeeds(deployer: Sender, { tokens, uniswapV3 }: Deployment, prices: FeedPrices): Promise<void> {
  const bitcoinPool = v3PoolAddress(uniswapV3.factory, tokens.WBTC, tokens.WETH, 3000);
  const routes = { WETH: [uniswapV3.pool], WBTC: [bitcoinPool, uniswapV3.pool], USDC: [] };
  for (const symbol of [...COLLATERALS, 'USDC'] as const) {
    const { address, decimals } = tokens[symbol];
    const price = symbol === 'USDC' ? 0n : unitsOf(prices[symbol], { decimals: 8 });
    await deployer.deploy(artifact('PriceFeed'), [address, decimals, routes[symbol], price]);
  }
}

async function deployMorpho(deployer: Sender, tokens: DemoTokens): Promise<void> {
  const blue = await deployer.deploy(artifact('Morpho'), [LENDING_DEPLOYER]);
  await deployer.deploy(artifact('InterestModel'));
  for (const symbol of COLLATERALS) {
    await deployer.deploy(artifact('FeedOracle'), [LENDING.feeds[symbol], tokens[symbol].decimals]);
  }
  if (blue.address !== LENDING.morpho) throw new Error('The lending contracts are not where they are expected.');
}

/** Queues Aave V3 and Morpho Blue, with funds to borrow. Their feeds stand at `prices` until told to follow the pools. */
export async function deployLending(admin: Sender, deployment: Deployment, prices: FeedPrices): Promise<void> {
  const { tokens } = deployment;
  const deployer = await admin.alongside(LENDING_DEPLOYER);
  await deployFeeds(deployer, deployment, prices);
  await deployMorpho(deployer, tokens);
  await deployAave(deployer, tokens);

  for (const symbol of [...COLLATERALS, 'USDC'] as const) {
    const token = tokens[symbol];
    const amount = unitsOf(LENT / { ...prices, USDC: 1 }[symbol], token);
    await give(admin, token, LENDING_DEPLOYER, symbol === 'USDC' ? 3n * amount : amount);
    await approve(deployer, token, LENDING.aavePool, amount);
    await deployer.call(aavePool(), 'supply', [token.address, amount, LENDING_DEPLOYER, 0]);
  }
  await deployer.call(morpho(), 'enableIrm', [LENDING.interestModel]);
  await deployer.call(morpho(), 'enableLltv', [LLTV]);
  await approve(deployer, tokens.USDC, LENDING.morpho, maxUint256);
  for (const symbol of COLLATERALS) {
    const { params } = morphoMarket(tokens, symbol);
    await deployer.call(morpho(), 'createMarket', [params]);
    await deployer.call(morpho(), 'supply', [params, unitsOf(LENT, tokens.USDC), 0n, LENDING_DEPLOYER, '0x']);
  }
}

export const followPools = (admin: Sender, symbol: CollateralSymbol): Promise<void> =>
  admin.call(feedOf(symbol), 'setPrice', [0n]);
