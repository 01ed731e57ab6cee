import type { Address } from 'viem';
import { AccountActivityDocument } from '@/graphql/generated/documents';
import type { AsOf } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { lower, readIndexed } from './indexed';

/** Over all markets. A trade with oneself counts once in `fillCount`, and once in each role. */
export interface Activity {
  block: number;
  fillCount: number;
  makerFillCount: number;
  takerFillCount: number;
  /** Absent before the first fill. */
  firstFillAt?: number;
  lastFillAt?: number;
}

export async function readActivity(sources: Sources, account: Address, { block }: AsOf = {}): Promise<Activity> {
  const answer = await readIndexed(sources, block, (ask) => ask(AccountActivityDocument, { account: lower(account) }));
  const row = answer.data.account;
  const counts = row
    ? { ...row, firstFillAt: Number(row.firstFillAt), lastFillAt: Number(row.lastFillAt) }
    : { fillCount: 0, makerFillCount: 0, takerFillCount: 0 };
  return { block: answer.block.number, ...counts };
}
