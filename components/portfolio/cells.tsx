import { clsx } from 'clsx';
import { TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import type { Hash } from 'viem';
import { useNetwork } from '@/components/network/context';
import { Badge } from '@/components/ui/badge';
import type { Column } from '@/components/ui/table';
import { formatDateTime } from '@/components/ui/time';
import { formatAmount, formatPrice, shortAddress, UNKNOWN } from '@/lib/amounts/format';
import { pow10, priceToNumber, type Price } from '@/lib/amounts/price';
import type { Side } from '@/lib/analytics/types';
import { marketPath } from '@/lib/networks/markets';
import type { BookMarket, Token } from '@/lib/networks/types';
import type { Valuation } from '@/lib/portfolio/positions';
import { amountText, limitText, SIDE_NAMES, tokenText } from '@/lib/transactions/text';

export function UnlistedBadge({ token }: { token: Token }): ReactNode {
  if (!token.unlisted) return null;
  return (
    <Badge tone="caution" title={token.address}>
      Unlisted {shortAddress(token.address)}
    </Badge>
  );
}

export function TokenName({ token }: { token: Token }): ReactNode {
  return (
    <span className="flex min-w-0 flex-wrap items-center gap-x-2">
      <bdi className="font-semibold">{token.symbol}</bdi>
      <UnlistedBadge token={token} />
      <bdi className="max-w-64 truncate text-muted">{token.name}</bdi>
    </span>
  );
}

export function Unit({ token }: { token: Token }): ReactNode {
  return (
    <span
      className={clsx('text-2xs font-normal whitespace-nowrap', token.unlisted ? 'text-caution' : 'text-muted')}
      title={tokenText(token)}
    >
      {token.unlisted && (
        <TriangleAlert role="img" aria-label="unlisted" size={10} className="mr-0.5 inline align-baseline" />
      )}
      <bdi>{token.symbol}</bdi>
    </span>
  );
}

/** From a billion up, a fraction only makes the column wider. */
const WHOLE_FROM_DIGITS = 9;

interface AmountProps {
  amount: bigint | undefined;
  token: Token;
  /** Leaves out the unit, where the row names it. */
  bare?: boolean;
  /** A gain or a loss: coloured, with its sign and to fewer places. */
  signed?: boolean;
  places?: number;
}

/** Cut, never rounded up, with every digit in its tooltip. */
export function Amount({ amount, token, bare, signed, places = signed ? 2 : 4 }: AmountProps): ReactNode {
  if (amount === undefined) return <span className="text-muted">{UNKNOWN}</span>;
  const sign = amount < 0n ? '−' : signed && amount > 0n ? '+' : '';
  const tone = amount === 0n ? 'text-muted' : signed && (amount > 0n ? 'text-up' : 'text-down');
  const size = amount < 0n ? -amount : amount;
  const shownPlaces = size >= pow10(WHOLE_FROM_DIGITS + token.decimals) ? 0 : Math.min(places, token.decimals);
  return (
    <>
      <span title={amountText(amount, token)} className={clsx(tone)}>
        {sign}
        {formatAmount(size, token.decimals, shownPlaces)}
      </span>
      {!bare && (
        <>
          {' '}
          <Unit token={token} />
        </>
      )}
    </>
  );
}

export function PriceCell({ price, market }: { price?: Price; market: BookMarket }): ReactNode {
  if (!price) return <span className="text-muted">{UNKNOWN}</span>;
  return <span title={limitText(price, market)}>{formatPrice(priceToNumber(price))}</span>;
}

function SideCell({ side, children }: { side: Side; children?: string }): ReactNode {
  return <span className={side === 'buy' ? 'text-up' : 'text-down'}>{children ?? SIDE_NAMES[side]}</span>;
}

/** It leads to the transaction, where the network has an explorer. */
export function TimeCell({ time, transaction }: { time?: number; transaction?: Hash }): ReactNode {
  const { explorerUrl } = useNetwork();
  const text = time === undefined ? UNKNOWN : formatDateTime(time);
  if (!explorerUrl || !transaction)
    return (
      <span title={transaction} className="text-muted">
        {text}
      </span>
    );
  return (
    <a
      href={`${explorerUrl}/tx/${transaction}`}
      target="_blank"
      rel="noreferrer"
      className="py-1.5 text-muted underline hover:text-ink"
    >
      {text}
    </a>
  );
}

export const MARKET_COLUMN: Column<{ market: BookMarket }> = {
  header: 'Market',
  cell: ({ market }) => (
    <span className="flex flex-wrap items-center gap-x-2">
      <Link href={marketPath(market)} prefetch={false} className="py-1 font-semibold hover:underline">
        <bdi>{market.base.symbol}</bdi>-<bdi>{market.quote.symbol}</bdi>
      </Link>
      <UnlistedBadge token={market.base} />
      <UnlistedBadge token={market.quote} />
    </span>
  ),
};

export const SIDE_COLUMN: Column<{ side: Side }> = { header: 'Side', cell: ({ side }) => <SideCell side={side} /> };

export const VALUATION_COLUMNS: Column<Valuation & { market: BookMarket }>[] = [
  {
    header: 'Side',
    cell: ({ netBase }) =>
      netBase === 0n ? (
        <span className="text-muted">Flat</span>
      ) : (
        <SideCell side={netBase > 0n ? 'buy' : 'sell'}>{netBase > 0n ? 'Long' : 'Short'}</SideCell>
      ),
  },
  { header: 'Size', end: true, cell: ({ netBase, market }) => <Amount amount={netBase} token={market.base} /> },
  { header: 'Average entry', end: true, cell: (row) => <PriceCell price={row.averageEntry} market={row.market} /> },
  { header: 'Last price', end: true, cell: (row) => <PriceCell price={row.lastPrice} market={row.market} /> },
  {
    header: 'Unrealised',
    end: true,
    cell: (row) => <Amount signed amount={row.unrealisedProfit} token={row.market.quote} />,
  },
  {
    header: 'Realised',
    end: true,
    cell: (row) => <Amount signed amount={row.realisedProfit} token={row.market.quote} />,
  },
];
