import { isAddress, toFunctionSelector, zeroAddress, type Address } from 'viem';
import { TidemarkError } from '@/lib/errors';
import { sameHex } from '@/lib/hex';
import { findListedToken, listedToken } from '@/lib/networks/markets';
import type { Network, Pool, Token } from '@/lib/networks/types';
import { describeToken } from '@/lib/sources/read-token';
import { ETHER } from '@/lib/transactions/balances';
import { callAt, type Node } from './batch';
import { sameToken } from './pool';

const [DECIMALS, SYMBOL, NAME] = [
  toFunctionSelector('decimals()'),
  toFunctionSelector('symbol()'),
  toFunctionSelector('name()'),
];

export interface Orientation {
  base: Token;
  quote: Token;
  baseIsToken0: boolean;
}

/** Prices read best in dollars, then in ether, then in any listed token. */
export function quoteRank(network: Network, token: Token): number {
  if (token.unlisted) return 0;
  return token.symbol.includes('USD') ? 3 : isEther(network, token) ? 2 : 1;
}

export function orient(network: Network, { token0, token1 }: Pick<Pool, 'token0' | 'token1'>): Orientation {
  return quoteRank(network, token0) > quoteRank(network, token1)
    ? { base: token1, quote: token0, baseIsToken0: false }
    : { base: token0, quote: token1, baseIsToken0: true };
}

export function isEther({ weth }: Network, { address }: Token): boolean {
  return address === zeroAddress || sameHex(address, weth);
}

/** Ether and WETH are one thing in a price or a search. */
export const asErc20 = (network: Network, token: Token): Token =>
  token.address === zeroAddress ? listedToken(network, network.weth) : token;

export const formsOf = (network: Network, token: Token): Token[] =>
  isEther(network, token) ? [asErc20(network, token), ETHER] : [token];

/** Which of the pool's two tokens this one is. */
export const sideOf = (network: Network, pool: Pool, token: Token): 0 | 1 =>
  sameToken(asErc20(network, pool.token0), asErc20(network, token)) ? 0 : 1;

/** Native ether, a listed token, or what the contract says of itself. */
export async function readCurrency(node: Node, address: Address, block: number): Promise<Token> {
  const known = address === zeroAddress ? ETHER : findListedToken(node.network, address);
  if (known) return known;
  const [decimals = '0x', symbol = '0x', name = '0x'] = await Promise.all(
    [DECIMALS, SYMBOL, NAME].map((selector) => callAt(node, block, address, selector)),
  );
  return describeToken(node.network, address, { decimals, symbol, name });
}

/** By lower-case address. An address that is not a usable token is left out. */
export async function readCurrencies(node: Node, addresses: Address[], block: number): Promise<Map<string, Token>> {
  const tokens = new Map<string, Token>();
  const distinct = new Set(addresses.map((address) => address.toLowerCase() as Address));
  await Promise.all(
    [...distinct].map(async (address) => {
      try {
        tokens.set(address, await readCurrency(node, address, block));
      } catch (error) {
        if (!(error instanceof TidemarkError && error.code === 'TOKEN_NOT_FOUND')) throw error;
      }
    }),
  );
  return tokens;
}

/** A listed token by symbol, or any token by address. */
export async function findToken(node: Node, name: string, block: number): Promise<Token> {
  if (!isAddress(name, { strict: false })) return listedToken(node.network, name);
  return asErc20(node.network, await readCurrency(node, name.toLowerCase() as Address, block));
}
