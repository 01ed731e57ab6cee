import { useState, type ReactNode } from 'react';
import { useMarket, useOrderBook } from '@/components/market/context';
import { Empty, LivePanel } from '@/components/ui/panel-state';
import { PricePlot } from '@/components/ui/price-plot';
import { Segmented } from '@/components/ui/segmented';
import { formatCompact, formatPercent, formatPrice } from '@/lib/amounts/format';
import { amountToNumber } from '@/lib/amounts/price';
import { roughPrice, topOfBook } from '@/lib/book/levels';
import type { Offer, OrderBook } from '@/lib/book/types';

const SPANS = ['0.5', '2', '10', '50'].map((value) => ({ value, label: `±${value}%` }));

function Depth({ book }: { book: OrderBook }): ReactNode {
  const market = useMarket();
  const [span, setSpan] = useState('2');
  const [pointer, setPointer] = useState<number>();
  const { mid } = topOfBook(market, book);
  if (mid === undefined) return <Empty>The book is empty.</Empty>;

  // Positions run from 0 to 100 across the chart, with the mid price at 50.
  const reach = Number(span) / 100;
  const priceAt = (x: number): number => mid * (1 + (reach * (x - 50)) / 50);
  const stepsOf = (offers: Offer[]): { x: number; total: number }[] => {
    let total = 0;
    return offers
      .map((offer) => ({ offer, x: 50 + (50 * (roughPrice(market, offer) / mid - 1)) / reach }))
      .filter(({ x }) => x >= 0 && x <= 100)
      .map(({ offer, x }) => ({ x, total: (total += amountToNumber(offer.baseAmount, market.base.decimals)) }));
  };
  const [bids, asks] = [stepsOf(book.bids), stepsOf(book.asks)];
  const depthAt = (x: number): number =>
    (x < 50 ? bids.findLast((step) => step.x >= x) : asks.findLast((step) => step.x <= x))?.total ?? 0;
  const top = 1.08 * Math.max(depthAt(0), depthAt(100)) || 1;
  const outline = (steps: typeof bids, edge: number): string =>
    `M${steps[0]?.x ?? edge},100${steps.map(({ x, total }) => `H${x}V${100 - (100 * total) / top}`).join('')}H${edge}`;
  const amount = (x: number): string => `${formatCompact(depthAt(x))} ${market.base.symbol}`;

  return (
    <div className="flex min-h-0 flex-1 flex-col gap-2 p-3 text-xs">
      <Segmented label="Price range" value={span} options={SPANS} onChange={setSpan} />
      <p className="flex justify-between gap-2 *:truncate">
        {pointer === undefined ? (
          <>
            <span className="text-up">Bids {amount(0)}</span>
            <span className="text-down">Asks {amount(100)}</span>
          </>
        ) : (
          <>
            <span>
              {formatPrice(priceAt(pointer))}{' '}
              <span className="text-muted">{formatPercent(priceAt(pointer) / mid - 1, { signed: true })}</span>
            </span>
            <span className={pointer < 50 ? 'text-up' : 'text-down'}>{amount(pointer)}</span>
          </>
        )}
      </p>
      <PricePlot
        label={`Depth within ${span}% of the mid price: bids ${amount(0)}, asks ${amount(100)}`}
        pointer={pointer}
        onPointer={setPointer}
      >
        <path d={`${outline(bids, 0)}V100`} className="fill-up/15" />
        <path d={outline(bids, 0)} className="stroke-up" />
        <path d={`${outline(asks, 100)}V100`} className="fill-down/15" />
        <path d={outline(asks, 100)} className="stroke-down" />
      </PricePlot>
      <p className="flex justify-between text-2xs text-muted">
        {[0, 50, 100].map((x) => (
          <span key={x}>{formatPrice(priceAt(x))}</span>
        ))}
      </p>
    </div>
  );
}

export default function DepthChart(): ReactNode {
  return (
    <LivePanel live={useOrderBook()} what="the order book">
      {(book) => <Depth book={book} />}
    </LivePanel>
  );
}
