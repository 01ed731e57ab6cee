import { ADMIN, USERS } from '../chain/accounts';
import type { Sender } from '../chain/sender';
import type { Deployment } from '../deploy/deploy';
import { give } from '../deploy/tokens';
import { STARTING_PRICES } from '../pools/catalogue';
import { aavePool } from './aave';
import { LENDING } from './addresses';
import { approve, deployLending, followPools, morpho, morphoMarket, unitsOf, type CollateralSymbol } from './deploy';

const [WALLET] = USERS;
const VARIABLE_RATE = 2n;

/** In dollars: what the loop starts with, and what each turn borrows to buy more. It owes more than the wallet holds. */
const LOOP = { stake: 1_600_000, turns: [1_200_000, 900_000, 500_000] };

/**
 * Queues both protocols and the demo wallet's loans: a safe one on Aave, one in the warning band on Morpho, and a loop.
 * The admin provides the collateral and takes what is borrowed, so the wallet's balances stay round and no pool moves.
 * @param etherPrice Where the first pool ends. Without it that is no price to lend at, and the feeds stay fixed.
 */
export async function seedLending(admin: Sender, deployment: Deployment, etherPrice?: number): Promise<void> {
  const { tokens } = deployment;
  const prices = { WETH: etherPrice ?? STARTING_PRICES.WETH, WBTC: STARTING_PRICES.WBTC };
  await deployLending(admin, deployment, prices);
  const wallet = await admin.alongside(WALLET);

  async function pledge(protocol: 'aavePool' | 'morpho', symbol: CollateralSymbol, dollars: number): Promise<void> {
    const token = tokens[symbol];
    const amount = unitsOf(dollars / prices[symbol], token);
    await give(admin, token, ADMIN, amount);
    await approve(admin, token, LENDING[protocol], amount);
    if (protocol === 'aavePool') return admin.call(aavePool(), 'supply', [token.address, amount, WALLET, 0]);
    await admin.call(morpho(), 'supplyCollateral', [morphoMarket(tokens, symbol).params, amount, WALLET, '0x']);
  }

  /** On Aave, or in the Morpho market of that collateral. */
  async function borrow(dollars: number, market?: CollateralSymbol): Promise<void> {
    const amount = unitsOf(dollars, tokens.USDC);
    await (market
      ? wallet.call(morpho(), 'borrow', [morphoMarket(tokens, market).params, amount, 0n, WALLET, WALLET])
      : wallet.call(aavePool(), 'borrow', [tokens.USDC.address, amount, VARIABLE_RATE, 0, WALLET]));
    await wallet.call(tokens.USDC.contract, 'transfer', [ADMIN, amount]);
  }

  await pledge('aavePool', 'WETH', 1_000_000);
  await pledge('aavePool', 'WBTC', 260_000);
  await borrow(560_000);

  await pledge('morpho', 'WBTC', 520_000);
  await borrow(380_000, 'WBTC');

  await pledge('morpho', 'WETH', LOOP.stake);
  for (const dollars of LOOP.turns) {
    await borrow(dollars, 'WETH');
    await pledge('morpho', 'WETH', dollars);
  }

  if (etherPrice !== undefined) for (const symbol of ['WETH', 'WBTC'] as const) await followPools(admin, symbol);
}
