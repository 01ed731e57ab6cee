import { parseEther, parseUnits } from 'viem';
import { KNOWN_NETWORKS } from '@/lib/networks/known';
import { listedToken } from '@/lib/networks/markets';
import type { Network, Token } from '@/lib/networks/types';
import type { Loan } from '../loans/types';
import type { Check, Portfolio } from '../portfolio';
import { valuePosition } from '../positions';
import { matchArithmetic } from '../protocols/aave/health';
import { PROTOCOLS } from '../protocols/all';
import { toPosition } from '../protocols/lending';
import type { Found } from '../protocols/protocol';

export const network = KNOWN_NETWORKS.find(({ id }) => id === 'optimism') as Network;
export const account = `0x${'a'.repeat(40)}` as const;
export const [WETH, USDC, WBTC] = ['WETH', 'USDC', 'WBTC'].map((symbol) => listedToken(network, symbol)) as [
  Token,
  Token,
  Token,
];
export const unlisted = (symbol: string): Token => ({
  symbol,
  decimals: 18,
  address: `0x${'e'.repeat(40)}`,
  unlisted: true,
});

const PRICES: Record<string, number> = { WETH: 2000, USDC: 1, WBTC: 50_000, wstETH: 2400 };

export const holding = (token: Token, amount: string) => ({ token, amount: parseUnits(amount, token.decimals) });

const priced = (token: Token, amount: string) => ({
  ...holding(token, amount),
  price: { numerator: parseUnits(`${PRICES[token.symbol]}`, 8), denominator: 10n ** 8n },
});

/** Priced in dollars, with a liquidation threshold of 80% and a penalty of 5%. */
export function loanOf(
  name: string,
  pledged: [Token, string],
  owed: [Token, string],
  scale: Loan['scale'] = 'health-factor',
): Found {
  const balances = {
    collateral: [{ ...priced(...pledged), threshold: parseEther('0.8'), penalty: 0.05 }],
    debt: [priced(...owed)],
  };
  const { healthOf } = matchArithmetic(balances, 'unknown');
  const rules = { healthOf } as Loan['rules'];
  const about = { id: name, name, protocol: 'aave-v3', network, account, block: 1 };
  return toPosition({ ...about, ...balances, deposits: [], health: healthOf(balances), unit: 'USD', scale, rules });
}

/** By protocol, least healthy first. Every protocol was checked, unless `states` says otherwise. */
export function portfolioOf(found: Record<string, Found[]>, states: Record<string, Check['state']> = {}): Portfolio {
  return {
    account,
    reads: [{ network, block: 1, etherPrice: PRICES.WETH }],
    checks: PROTOCOLS.map((protocol) => ({ network, protocol, state: states[protocol.id] ?? 'checked', reasons: [] })),
    positions: Object.entries(found).flatMap(([protocol, all]) =>
      all.map((each) => valuePosition(network, protocol, each, ({ symbol }) => PRICES[symbol])),
    ),
  };
}

export const walletOf = (...assets: Found['assets']): Found[] => [{ id: 'wallet', name: 'Wallet', assets, debts: [] }];
