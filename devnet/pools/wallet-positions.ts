import { encodeFunctionData, parseUnits } from 'viem';
import { DYNAMIC_FEE } from '@/lib/pools/pool';
import { ETHER } from '@/lib/transactions/balances';
import { ADMIN, USERS } from '../chain/accounts';
import type { Transaction } from '../chain/sender';
import type { DemoToken, DemoTokens } from '../deploy/tokens';
import { UNISWAP } from '../deploy/uniswap';
import { POOL_FEE } from '../deploy/uniswap-v3';
import { fairPrice, STARTING_PRICES, type FairPrices } from './catalogue';
import { planPool, type PoolTerms } from './moves';
import { approveManagers, mintPosition } from './position-calls';

/** How long before the end of the history they open, in seconds: ether is then 2% below where it ends. */
export const POSITIONS_AGE = 9 * 3600;

function fundAdmin({ symbol, address, decimals, contract: { abi } }: DemoToken, amount: string): Transaction {
  const units = parseUnits(amount, decimals);
  return symbol === 'WETH'
    ? { to: address, data: encodeFunctionData({ abi, functionName: 'deposit' }), value: units }
    : { to: address, data: encodeFunctionData({ abi, functionName: 'mint', args: [ADMIN, units] }) };
}

/** The demo wallet's positions, in and out of range. The admin sends these, so the wallet's balances stay round. */
export function walletPositions({ WETH, USDC, WBTC }: DemoTokens, prices: FairPrices): Transaction[] {
  /** `low` and `high` are shares of the price at which the history ends; `worth` is in the quote token. */
  function open(terms: PoolTerms, low: number, high: number, worth: number): Transaction {
    const pool = planPool(terms);
    const end = fairPrice(pool, STARTING_PRICES);
    return mintPosition(pool, [low * end, high * end], { price: fairPrice(pool, prices), worth }, USERS[0]);
  }
  return [
    fundAdmin(WETH, '100'),
    fundAdmin(USDC, '250000'),
    fundAdmin(WBTC, '1'),
    ...[WETH, USDC, WBTC].flatMap(approveManagers),
    open({ version: 3, base: WETH, quote: USDC }, 0.8, 0.9, 15_000),
    open({ version: 3, base: WETH, quote: USDC, fee: POOL_FEE }, 0.95, 0.99, 20_000),
    open({ version: 3, base: WBTC, quote: WETH }, 0.85, 1.2, 10),
    open({ version: 3, base: WETH, quote: USDC }, 0.92, 1.1, 60_000),
    open({ version: 4, base: ETHER, quote: USDC, fee: DYNAMIC_FEE, hooks: UNISWAP.feeHook }, 1.12, 1.25, 10_000),
    open({ version: 4, base: ETHER, quote: USDC, fee: 500 }, 0.9, 1.07, 40_000),
  ];
}
