import { parseUnits, toHex, type Address } from 'viem';
import type { Token } from '@/lib/networks/types';
import { ADMIN } from '../chain/accounts';
import type { Contract, Sender } from '../chain/sender';
import { artifact } from '../contracts/artifacts';

/** Amounts are whole tokens. The minimums of WETH, USDC and WBTC are those that Rubicon documents. */
export const TOKENS = {
  WETH: { name: 'Wrapped Ether', decimals: 18, minSell: '0.0022', userBalance: '1000' },
  USDC: { name: 'USD Coin', decimals: 6, minSell: '5', userBalance: '2500000' },
  WBTC: { name: 'Wrapped Bitcoin', decimals: 8, minSell: '0.00015', userBalance: '25' },
  KRILL: { name: 'Krill', decimals: 18, minSell: '150000000', userBalance: '10000000000000' },
} as const;

export type TokenSymbol = keyof typeof TOKENS;
export type DemoToken = Token & { symbol: TokenSymbol; contract: Contract };
export type DemoTokens = Record<TokenSymbol, DemoToken>;

export async function deployTokens(admin: Sender): Promise<DemoTokens> {
  const deploy = async (symbol: TokenSymbol): Promise<DemoToken> => {
    const { name, decimals } = TOKENS[symbol];
    const contract = await (symbol === 'WETH'
      ? admin.deploy(artifact('WrappedEther'))
      : admin.deploy(artifact(symbol === 'USDC' ? 'DemoDollar' : 'DemoToken'), [name, symbol, decimals]));
    return { symbol, name, decimals, address: contract.address, contract };
  };
  // As the admin's first two contracts, USDC gets a lower address than WETH, and so is token0 as on Ethereum.
  const USDC = await deploy('USDC');
  const WETH = await deploy('WETH');
  // All WETH is wrapped for real, so the admin needs the ether.
  await admin.rpc('anvil_setBalance', ADMIN, toHex(2n ** 160n));
  return { WETH, USDC, WBTC: await deploy('WBTC'), KRILL: await deploy('KRILL') };
}

export async function give(admin: Sender, token: DemoToken, to: Address, amount: bigint): Promise<void> {
  if (token.symbol !== 'WETH') return admin.call(token.contract, 'mint', [to, amount]);
  await admin.call(token.contract, 'deposit', [], amount);
  await admin.call(token.contract, 'transfer', [to, amount]);
}

/** Gives `times` a user's starting balance of every token. */
export async function fund(admin: Sender, tokens: DemoTokens, to: Address, times = 1n): Promise<void> {
  for (const token of Object.values(tokens)) {
    await give(admin, token, to, times * parseUnits(TOKENS[token.symbol].userBalance, token.decimals));
  }
}
