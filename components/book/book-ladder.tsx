import { useMemo, useState, type ReactNode } from 'react';
import { useMarket, useOrderBook } from '@/components/market/context';
import type { TicketFill } from '@/components/ticket/fill';
import { Empty, LivePanel } from '@/components/ui/panel-state';
import { Select } from '@/components/ui/select';
import { useAccount } from '@/components/wallet/use-account';
import { formatNumber, formatPercent, priceDecimals, sizeDecimals } from '@/lib/amounts/format';
import { groupLevels, topOfBook } from '@/lib/book/levels';
import type { OrderBook } from '@/lib/book/types';
import { BookSide, COLUMNS } from './book-side';

/** Each is ten times coarser than the last. */
const GROUPINGS = [0, 1, 2, 3, 4];
/** The depth bars are full at this level, or at the last one. */
const LEVELS_IN_SCALE = 14;

const stepLabel = (power: number): string => formatNumber(Number(`1e${power}`), Math.max(0, -power));

interface LadderProps {
  onPick: (fill: TicketFill) => void;
}

function Ladder({ book, onPick }: LadderProps & { book: OrderBook }): ReactNode {
  const market = useMarket();
  const account = useAccount();
  const [grouping, setGrouping] = useState(0);
  const { mid = 1, spread } = topOfBook(market, book);
  const finest = -priceDecimals(mid);
  const exponent = finest + grouping;
  const asks = useMemo(() => groupLevels(market, book.asks, exponent, account), [market, book.asks, exponent, account]);
  const bids = useMemo(() => groupLevels(market, book.bids, exponent, account), [market, book.bids, exponent, account]);
  if (asks.length + bids.length === 0) return <Empty>The book is empty. A limit order would be its first.</Empty>;

  const depths = [asks, bids].map((levels) => Number(levels.slice(0, LEVELS_IN_SCALE).at(-1)?.cumulative ?? 0));
  const shared = {
    base: market.base,
    step: stepLabel(exponent),
    pricePlaces: Math.max(0, -exponent),
    sizePlaces: sizeDecimals(mid, market.base.decimals),
    fullDepth: Math.max(...depths),
    onPick,
  };
  return (
    <div
      data-testid="order-book"
      data-block={book.block}
      data-offers={book.asks.length + book.bids.length}
      className="flex min-h-0 flex-1 flex-col"
    >
      <div className={`${COLUMNS} h-7 shrink-0 text-2xs text-muted`}>
        <span className="text-left">Price ({market.quote.symbol})</span>
        <span>Size ({market.base.symbol})</span>
        <span>Total</span>
      </div>
      <BookSide side="sell" levels={asks} {...shared} />
      <div className="flex shrink-0 items-center gap-2 border-y py-px pr-1 pl-3 text-xs">
        <span className="text-muted">Spread</span>
        <span data-testid="spread">{formatNumber(spread, -finest)}</span>
        <span className="mr-auto text-muted">
          {spread !== undefined && formatPercent(spread / mid, { decimals: 3 })}
        </span>
        <Select
          label="Group prices by"
          value={String(grouping)}
          options={GROUPINGS.map((step) => ({ value: String(step), label: stepLabel(finest + step) }))}
          onChange={(step) => setGrouping(Number(step))}
        />
      </div>
      <BookSide side="buy" levels={bids} {...shared} />
    </div>
  );
}

export function BookLadder({ onPick }: LadderProps): ReactNode {
  return (
    <LivePanel live={useOrderBook()} what="the order book">
      {(book) => <Ladder book={book} onPick={onPick} />}
    </LivePanel>
  );
}
