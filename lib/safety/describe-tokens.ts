import { getAddress, type Address } from 'viem';
import type { Token } from '@/lib/networks/types';
import type { Node } from '@/lib/pools/batch';
import { readCurrencies } from '@/lib/pools/tokens';

/** A token that will not describe itself can still be spent, so it is given in its base units. */
export async function describeTokens(
  node: Node,
  rows: { token: Address }[],
  block: number,
): Promise<(address: Address) => Token> {
  const addresses = rows.map(({ token }) => token);
  const tokens = await readCurrencies(node, addresses, block);
  return (address) =>
    tokens.get(address.toLowerCase()) ?? { address: getAddress(address), symbol: '???', decimals: 0, unlisted: true };
}
