import type { Address } from 'viem';
import { sum } from '@/lib/amounts/search';
import { gives } from '@/lib/book/matching';
import { describeError } from '@/lib/errors';
import { sameHex } from '@/lib/hex';
import type { Token } from '@/lib/networks/types';
import { blockNotAvailable, readBlock, type AsOf } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { findOutage, toReadError } from '@/lib/sources/viem-client';
import { ETHER, readBalances } from '@/lib/transactions/balances';
import { paidToken } from '@/lib/transactions/trade';
import { lower } from './indexed';
import { distinct } from './pairs';
import { readRestingOrders, type AccountOrder, type SearchScope } from './resting-orders';

/** A figure is absent where it could not be read. */
export interface Balance {
  token: Token;
  inWallet?: bigint;
  /** Held by the market for open orders. */
  inOrders?: bigint;
  total?: bigint;
}

export interface Holdings {
  block: number;
  balances: Balance[];
  /** Absent where the books could not be read, and then `ordersError` says why. */
  orders?: AccountOrder[];
  ordersError?: unknown;
}

function explainFailure(error: unknown, pastBlock?: number): Error {
  const unreachable = ['down', 'slow', 'barred'].includes(findOutage(error)?.kind ?? '');
  if (pastBlock === undefined || unreachable) return toReadError(error, 'The balances');
  const cause = describeError(findOutage(error) ?? error);
  return blockNotAvailable(
    `The node has no balances for block ${pastBlock}. Old blocks need an archive node. (${cause})`,
  );
}

/**
 * Balances, in one multicall, and open orders, from the node alone. Both are read at one block, so that an order
 * placed meanwhile is not counted twice.
 */
export async function readHoldings(
  sources: Sources,
  account: Address,
  { block, ...scope }: AsOf & SearchScope = {},
): Promise<Holdings> {
  const { client, network } = sources;
  const at = await readBlock(sources, block);
  const traded = scope.markets?.flatMap(({ base, quote }) => [base, quote]) ?? [];
  const tokens = distinct([ETHER, ...network.tokens, ...(scope.tokens ?? []), ...traded], (token) =>
    lower(token.address),
  );
  const [amounts, book] = await Promise.all([
    readBalances(client, network, account, tokens, at.number).catch((error: unknown) =>
      Promise.reject(explainFailure(error, block)),
    ),
    readRestingOrders(sources, account, scope, at).then(
      (orders) => ({ orders }),
      (ordersError: unknown) => ({ orders: undefined, ordersError }),
    ),
  ]);
  const balances = tokens.map((token, index): Balance => {
    const paying = book.orders?.filter(({ market, side }) => sameHex(paidToken(market, side).address, token.address));
    const [inWallet, inOrders] = [amounts[index], paying && sum(paying.map(gives))];
    const total = inWallet === undefined || inOrders === undefined ? undefined : inWallet + inOrders;
    return { token, inWallet, inOrders, total };
  });
  return { block: at.number, balances, ...book };
}
