import type { Hex } from 'viem';
import { TidemarkError } from '@/lib/errors';
import type { Loan } from '../loans/types';
import { isEmpty, lendingProtocol } from './lending';
import { MORPHO } from './morpho/market';
import { morphoOn, readMorphoLoan, readShares } from './morpho/read-loan';
import { searchMarkets } from './morpho/search';
import type { Protocol, Query } from './protocol';

const isLoanId = (id: string): boolean => /^morpho-blue:0x[\da-f]{64}$/.test(id);
const marketOf = (id: string): Hex => id.slice(MORPHO.length + 1) as Hex;

async function findLoans(query: Query): Promise<{ loans: Loan[]; gaps: string[] }> {
  const { markets, looped, gap } = await searchMarkets(query);
  const named = query.loans?.filter(isLoanId).map(marketOf) ?? [];
  const gaps = gap ? [gap] : [];

  async function readMarket(id: Hex): Promise<Loan[]> {
    const [supplyShares, borrowShares, collateral] = await readShares(query, id);
    if (supplyShares + borrowShares + collateral === 0n) return [];
    try {
      const loan = await readMorphoLoan(query, id);
      return isEmpty(loan) ? [] : [{ ...loan, recycled: looped.includes(id) }];
    } catch (error) {
      // Anyone can deposit a broken token in an account's name. That must not hide its other positions.
      if (!(error instanceof TidemarkError && error.code === 'TOKEN_NOT_FOUND')) throw error;
      gaps.push(`Market ${id} was not read. ${error.message}`);
      return [];
    }
  }

  const ids = new Set([...markets, ...named, ...(morphoOn(query.sources.network).markets ?? [])]);
  return { loans: (await Promise.all([...ids].map(readMarket))).flat(), gaps };
}

export const morpho: Protocol = lendingProtocol(
  {
    id: MORPHO,
    name: 'Morpho Blue',
    covers: "Every market in which the node's logs show a deposit for the account. Not vault shares.",
    isOn: (network) => network.morpho !== undefined,
  },
  {
    isLoanId,
    findLoans,
    readLoan: (query, id) => readMorphoLoan(query, marketOf(id)),
    readHealth: async (query, id) => (await readMorphoLoan(query, marketOf(id))).health,
  },
);
