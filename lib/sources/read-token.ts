import { getAddress, hexToBytes, hexToString, size, slice, toFunctionSelector, type Address, type Hex } from 'viem';
import { TidemarkError } from '@/lib/errors';
import type { Network, Token } from '@/lib/networks/types';
import { plainText } from '@/lib/text';
import { findOutage, toReadError, type NodeClient } from './viem-client';

/** Beyond this, one whole token no longer fits the market's amounts. */
const MAX_DECIMALS = 36n;

/** A `string` result, or the `bytes32` that older tokens return. */
function decodeText(data: Hex): string {
  if (size(data) === 32) return hexToString(data);
  if (size(data) < 64) return '';
  const length = Number(BigInt(slice(data, 32, 64)));
  return new TextDecoder().decode(hexToBytes(data).subarray(64, 64 + Math.min(length, 256)));
}

/** What a contract says of itself. The result is marked unlisted, whatever it claims to be. */
export async function readToken(client: NodeClient, network: Network, address: Address): Promise<Token> {
  const ask = (name: string): Promise<Hex> =>
    client.call({ to: address, data: toFunctionSelector(`${name}()`) }).then(
      ({ data }) => data ?? '0x',
      (error: unknown) => {
        if (findOutage(error)) throw toReadError(error, 'the token');
        return '0x';
      },
    );
  const [decimals, symbol, name] = await Promise.all([ask('decimals'), ask('symbol'), ask('name')]);
  return describeToken(network, address, { decimals, symbol, name });
}

/** From the contract's raw replies, with `0x` for none. */
export function describeToken(
  network: Network,
  address: Address,
  { decimals, symbol, name }: Record<'decimals' | 'symbol' | 'name', Hex>,
): Token {
  if (size(decimals) !== 32 || BigInt(decimals) > MAX_DECIMALS) {
    const cause =
      size(decimals) === 32 ? `it claims more than ${MAX_DECIMALS} decimals` : 'it does not answer decimals()';
    throw new TidemarkError('TOKEN_NOT_FOUND', `${address} is not a usable token on ${network.name}: ${cause}.`);
  }
  return {
    address: getAddress(address),
    decimals: Number(decimals),
    symbol: plainText(decodeText(symbol), 12) || '???',
    name: plainText(decodeText(name), 48) || undefined,
    unlisted: true,
  };
}
