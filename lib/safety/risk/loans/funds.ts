import type { Address } from 'viem';
import { larger } from '@/lib/amounts/search';
import { sameHex } from '@/lib/hex';
import type { Network, Token } from '@/lib/networks/types';
import type { Node } from '@/lib/pools/batch';
import { sameToken } from '@/lib/pools/pool';
import { ETHER, readBalances } from '@/lib/transactions/balances';
import type { BalanceChange } from '@/lib/transactions/plan';
import { readGasReserve } from '@/lib/transactions/wrap';

/** A debt in it can be paid with ETH too, by wrapping that first. */
export const isWrappedEther = ({ weth }: Network, { address }: Token): boolean => sameHex(address, weth);

export const amountIn = (funds: readonly BalanceChange[], token: Token): bigint =>
  funds.find((each) => sameToken(each.token, token))?.amount ?? 0n;

/** What the wallet can put towards debts: these tokens, and its ETH less the gas of a few transactions, times `gasReserves`. */
export async function readFunds(
  { client, network }: Node,
  account: Address,
  tokens: readonly Token[],
  block: number,
  gasReserves = 1n,
): Promise<BalanceChange[]> {
  const [[ether = 0n, ...amounts], reserve] = await Promise.all([
    readBalances(client, network, account, [ETHER, ...tokens], block),
    readGasReserve(client),
  ]);
  const held = tokens.map((token, index) => ({ token, amount: amounts[index] ?? 0n }));
  return [...held, { token: ETHER, amount: larger(0n, ether - gasReserves * reserve) }];
}
