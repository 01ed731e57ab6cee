import type { ReactNode } from 'react';
import { useNetwork } from '@/components/network/context';
import { Select } from '@/components/ui/select';
import { listedBookMarkets } from '@/lib/networks/markets';
import type { BookMarket } from '@/lib/networks/types';
import type { PortfolioView } from '@/lib/portfolio/link';
import { distinct } from '@/lib/portfolio/pairs';
import { SIDE_NAMES, tokenText } from '@/lib/transactions/text';
import { usePortfolio } from './context';

/** The listed markets, and any other that the account has used. With `fallback`, there is no choice of all. */
export function MarketFilter({ fallback }: { fallback?: BookMarket }): ReactNode {
  const { market, change, positions, openOrders } = usePortfolio();
  const used = [...(positions.data?.rows ?? []), ...(openOrders.data?.rows ?? [])].map((row) => row.market);
  const markets = distinct([...listedBookMarkets(useNetwork()), ...used, ...(market ? [market] : [])], ({ id }) => id);
  const options = markets.map(({ id, base, quote }) => ({
    value: id,
    label: `${tokenText(base)}-${tokenText(quote)}`,
  }));
  return (
    <Select
      label="Market"
      value={(market ?? fallback)?.id ?? ''}
      options={fallback ? options : [{ value: '', label: 'All markets' }, ...options]}
      onChange={(id) => change({ market: id || undefined })}
      className="max-w-72"
    />
  );
}

interface ChoiceProps<Field extends 'side' | 'status' | 'role'> {
  field: Field;
  label: string;
  /** The name of leaving it open. */
  any: string;
  names: Record<NonNullable<PortfolioView[Field]>, string>;
}

export function ChoiceFilter<Field extends 'side' | 'status' | 'role'>({
  field,
  label,
  any,
  names,
}: ChoiceProps<Field>): ReactNode {
  const { view, change } = usePortfolio();
  const options = [['', any], ...Object.entries<string>(names)].map(([value = '', name = '']) => ({
    value,
    label: name,
  }));
  return (
    <Select<string>
      label={label}
      value={view[field] ?? ''}
      options={options}
      onChange={(value) => change({ [field]: value || undefined })}
    />
  );
}

export function MarketAndSideFilters({ names = SIDE_NAMES }: { names?: typeof SIDE_NAMES }): ReactNode {
  return (
    <>
      <MarketFilter />
      <ChoiceFilter field="side" label="Side" any="Both sides" names={names} />
    </>
  );
}
