import type { Address } from 'viem';
import { AccountTotalsDocument } from '@/graphql/generated/documents';
import type { Token } from '@/lib/networks/types';
import type { AsOf, List } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { lower, readById, readIndexed } from './indexed';
import { describeTokens } from './pairs';

/** An account's totals in one token, over all markets. */
export interface TokenTotal {
  token: Token;
  bought: bigint;
  sold: bigint;
  /** As taker: the protocol's fees and the makers' rebates together. */
  feesPaid: bigint;
  rebatesEarned: bigint;
}

/** Listed tokens first. */
export function readTokenTotals(sources: Sources, account: Address, { block }: AsOf = {}): Promise<List<TokenTotal>> {
  return readIndexed(sources, block, async (ask) => {
    const answer = await readById(async (after) => {
      const page = await ask(AccountTotalsDocument, { account: lower(account), after });
      return { ...page, data: page.data.accountTotals };
    });
    const tokenAt = await describeTokens(
      sources,
      answer.data.map(({ token }) => token),
    );
    const rows = answer.data.map((row) => ({
      token: tokenAt(row.token),
      bought: BigInt(row.bought),
      sold: BigInt(row.sold),
      feesPaid: BigInt(row.feesPaid),
      rebatesEarned: BigInt(row.rebatesEarned),
    }));
    rows.sort((a, b) => Number(a.token.unlisted ?? 0) - Number(b.token.unlisted ?? 0));
    return { block: answer.block.number, rows };
  });
}
