import { erc20Abi, parseAbi, type PublicClient } from 'viem';
import { MULTICALL } from '../deploy/deploy';
import type { Outcome } from './recording';
import type { Stage } from './stage';

const abi = parseAbi([
  'function getOfferIDsFromPair(address, address) view returns (uint256[])',
  'function offers(uint256) view returns (uint256, address, uint256, address, address, uint64, address)',
]);
const IN_ONE_CALL = { multicallAddress: MULTICALL, allowFailure: false, batchSize: 0 } as const;

export type Balances = { holder: string; symbol: string; amount: bigint }[];

export async function readBalances(client: PublicClient, { names, holders, tokens }: Stage): Promise<Balances> {
  const holdings = holders.flatMap((holder) => [...tokens.keys()].map((symbol) => ({ holder, symbol })));
  const contracts = holdings.map(
    ({ holder, symbol }) =>
      ({
        address: names.address(symbol),
        abi: erc20Abi,
        functionName: 'balanceOf',
        args: [names.address(holder)],
      }) as const,
  );
  const amounts = await client.multicall({ ...IN_ONE_CALL, contracts });
  return holdings.map((holding, index) => ({ ...holding, amount: amounts[index] ?? 0n }));
}

export function balanceChanges(before: Balances, after: Balances): Outcome['deltas'] {
  const deltas: Outcome['deltas'] = {};
  for (const [index, { holder, symbol, amount }] of after.entries()) {
    const change = amount - (before[index]?.amount ?? 0n);
    if (change !== 0n) (deltas[holder] ??= {})[symbol] = change.toString();
  }
  return deltas;
}

export async function readBook(
  client: PublicClient,
  { names, market, router, sides }: Stage,
): Promise<Outcome['book']> {
  const idsBySide = await client.multicall({
    ...IN_ONE_CALL,
    contracts: sides.map(([pay, buy]) => {
      const args = [names.address(pay), names.address(buy)] as const;
      return { address: router.address, abi, functionName: 'getOfferIDsFromPair', args } as const;
    }),
  });
  const listed = sides.flatMap((side, index) => idsBySide[index]?.map((id) => ({ id, side: side.join('/') })) ?? []);
  const offers = await client.multicall({
    ...IN_ONE_CALL,
    contracts: listed.map(({ id }) => ({ address: market.address, abi, functionName: 'offers', args: [id] }) as const),
  });

  const book: Outcome['book'] = {};
  for (const [index, { id, side }] of listed.entries()) {
    const [payAmount, , buyAmount, , recipient, , owner] = offers[index] ?? [];
    const row = [id, payAmount, buyAmount, owner, ...(recipient === owner ? [] : [recipient])];
    (book[side] ??= []).push(names.toRecorded(row));
  }
  return book;
}
