import { encodeAbiParameters, keccak256, parseAbiParameters, type Address, type Hex } from 'viem';
import { sameHex } from '@/lib/hex';
import type { Pool, Token } from '@/lib/networks/types';

/** In a V4 key, this stands in for the fee when the pool's hook sets it. */
export const DYNAMIC_FEE = 0x800000;
export const V2_FEE = 3000;

/** The fee tiers of V3, which V4's hookless pools mostly copy. */
export const TIERS = [
  { fee: 100, tickSpacing: 1 },
  { fee: 500, tickSpacing: 10 },
  { fee: 3000, tickSpacing: 60 },
  { fee: 10_000, tickSpacing: 200 },
] as const;

export interface PoolKey {
  currency0: Address;
  currency1: Address;
  fee: number;
  tickSpacing: number;
  hooks: Address;
}

const KEY = parseAbiParameters('(address currency0, address currency1, uint24 fee, int24 tickSpacing, address hooks)');

export function poolKeyOf({ token0, token1, fee, tickSpacing, hooks }: Omit<Pool, 'id' | 'version'>): PoolKey {
  return { currency0: token0.address, currency1: token1.address, fee, tickSpacing, hooks };
}

export const poolIdOf = (key: PoolKey): Hex => keccak256(encodeAbiParameters(KEY, [key]));

export const sameToken = (a: Token, b: Token): boolean => sameHex(a.address, b.address);

export function sortTokens(a: Token, b: Token): [token0: Token, token1: Token] {
  return BigInt(a.address) < BigInt(b.address) ? [a, b] : [b, a];
}

/** The square root, rounded down. */
export function integerRoot(value: bigint): bigint {
  if (value < 2n) return value;
  let root = 1n << BigInt(value.toString(16).length * 2);
  for (let next = (root + value / root) / 2n; next < root; next = (root + value / root) / 2n) root = next;
  return root;
}

export function allPairs(tokens: readonly Token[]): [Token, Token][] {
  return tokens.flatMap((a, index) => tokens.slice(index + 1).map((b): [Token, Token] => [a, b]));
}
