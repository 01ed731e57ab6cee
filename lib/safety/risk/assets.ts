import type { Network, Token } from '@/lib/networks/types';
import { isEther } from '@/lib/pools/tokens';

export const ASSET_KINDS = { ether: 'Ether', bitcoin: 'Bitcoin', stablecoin: 'Stablecoins', other: 'Other' } as const;
export type AssetKind = keyof typeof ASSET_KINDS;

/** Staked and yielding forms are worth somewhat more than what they stand for. */
const isNear = (price: number | undefined, reference: number | undefined): boolean =>
  price !== undefined && reference !== undefined && price > 0.8 * reference && price < 1.6 * reference;

/**
 * What a token's price follows. Any token can claim any symbol, so an unlisted one must also be priced like what it
 * names: wstETH is ether, and ETHFI is not.
 */
export function kindOf(
  network: Network,
  token: Token,
  prices: { own?: number; ether?: number; bitcoin?: number },
): AssetKind {
  if (isEther(network, token)) return 'ether';
  const claims = (name: RegExp, reference?: number): boolean =>
    name.test(token.symbol) && (!token.unlisted || isNear(prices.own, reference));
  if (claims(/ETH/i, prices.ether)) return 'ether';
  if (claims(/BTC/i, prices.bitcoin)) return 'bitcoin';
  return claims(/USD|DAI|GHO|FRAX/i, 1) ? 'stablecoin' : 'other';
}
