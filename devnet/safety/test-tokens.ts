import { getContractAddress, parseUnits } from 'viem';
import type { Network, PoolVersion, Token } from '@/lib/networks/types';
import { TOKEN_ISSUER, USERS } from '../chain/accounts';
import type { Contract, Sender } from '../chain/sender';
import { artifact } from '../contracts/artifacts';
import type { DemoTokens } from '../deploy/tokens';
import { openPool, planPool } from '../pools/moves';
import { together } from '../simulation/moves';

const KINDS = [
  { contract: 'UnsellableToken', symbol: 'POT', trait: 'cannot be sold' },
  { contract: 'TaxedToken', symbol: 'TOLL', trait: 'takes a tax' },
  { contract: 'LimitedToken', symbol: 'DRIP', trait: 'limits sales' },
  { contract: 'PausableToken', symbol: 'SLACK', trait: 'can be paused' },
  { contract: 'BlocklistToken', symbol: 'NET', trait: 'blocks addresses' },
  { contract: 'UsdtLikeToken', symbol: 'ROPE', trait: 'behaves like USDT' },
] as const;

type TestSymbol = (typeof KINDS)[number]['symbol'];

/** Each opens at one dollar, with this many on each side of its pool. */
const POOL_DOLLARS = 100_000;
const WALLET_BALANCE = '1000';

/** Known beforehand, because they are the first things that one account deploys. */
const TEST_TOKENS = KINDS.map((kind, nonce) => ({
  ...kind,
  address: getContractAddress({ from: TOKEN_ISSUER, nonce: BigInt(nonce) }),
  decimals: kind.symbol === 'ROPE' ? 6 : 18,
}));

export function testToken(symbol: TestSymbol): Token & { contract: Contract } {
  const found = TEST_TOKENS.find((token) => token.symbol === symbol);
  if (!found) throw new Error(`The demo has no test token ${symbol}.`);
  const { address, decimals, contract } = found;
  return { symbol, address, decimals, unlisted: true, contract: { ...artifact(contract), address } };
}

/** A network whose chain has had `seedTestTokens`. */
export function withTestTokens(network: Network): Network {
  const testTokens = TEST_TOKENS.map(({ symbol, address, trait }) => ({ symbol, address, trait }));
  return { ...network, demo: network.demo && { ...network.demo, testTokens } };
}

/** Queues the tokens, some of each for the demo wallet, and their pools against USDC. None is listed. */
export async function seedTestTokens(admin: Sender, { USDC }: DemoTokens): Promise<void> {
  const issuer = await admin.alongside(TOKEN_ISSUER);
  for (const { contract, symbol, decimals } of TEST_TOKENS) {
    await issuer.deploy(artifact(contract), symbol === 'ROPE' ? ['Mooring Rope', symbol, decimals] : []);
  }
  const tokens = TEST_TOKENS.map(({ symbol }) => testToken(symbol));
  for (const { contract, decimals } of tokens) {
    await issuer.call(contract, 'mint', [USERS[0], parseUnits(WALLET_BALANCE, decimals)]);
  }
  // The ticket swaps on V3, where a taxed token can be bought but not sold. V2 takes it both ways.
  const versionsOf = ({ symbol }: Token): PoolVersion[] => (symbol === 'TOLL' ? [2, 3] : [3]);
  const pools = tokens.flatMap((base) => versionsOf(base).map((version) => planPool({ version, base, quote: USDC })));
  await issuer.send("Opening the test tokens' pools", together(pools.map((pool) => openPool(pool, 1, POOL_DOLLARS))));
}
