import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { formatPrice } from '@/lib/amounts/format';
import { priceToNumber } from '@/lib/amounts/price';
import { isInRange, type TickRange } from '@/lib/pools/liquidity';
import type { PositionPool } from '@/lib/pools/positions/position';
import { formatRangeEnd, rangeToNumbers } from '@/lib/pools/positions/range';
import { priceAtSqrtPrice } from '@/lib/pools/ticks';
import { tokenText } from '@/lib/transactions/text';
import { placeRange } from './place-range';

const percent = (share: number): string => `${(share * 100).toFixed(2)}%`;

interface RangeBarProps {
  pool: PositionPool;
  range: TickRange;
  /** It holds no liquidity, so it earns nothing wherever the price is. */
  empty?: boolean;
}

/** A range as a band on a line of prices, with the pool's price marked. */
export function RangeBar({ pool, range, empty }: RangeBarProps): ReactNode {
  const { low, high } = rangeToNumbers(pool, range);
  const price = priceToNumber(priceAtSqrtPrice(pool, pool.sqrtPriceX96));
  const { start, end, marker } = placeRange(low, high, price);
  const inRange = isInRange(pool.tick, range);
  const [from, to, now] = [formatRangeEnd(low), formatRangeEnd(high), formatPrice(price)];
  const tone = empty
    ? 'border-muted bg-muted/15'
    : inRange
      ? 'border-accent bg-accent/25'
      : 'border-caution bg-caution/20';
  const band = { marginLeft: percent(start), marginRight: percent(1 - end) };
  return (
    <div
      role="img"
      aria-label={`From ${from} to ${to} ${tokenText(pool.quote)}. The price is ${now}, ${inRange ? 'inside' : 'outside'} it.`}
      className="min-w-0 text-2xs whitespace-nowrap"
    >
      <div className="relative w-fit font-medium" style={{ left: percent(marker), translate: `-${percent(marker)}` }}>
        {now}
      </div>
      <div className="relative py-1">
        <div className="absolute inset-x-0 top-1/2 h-px bg-line-strong" />
        <div
          className={clsx('relative h-2.5', tone, low > 0 && 'border-l-2', high < Infinity && 'border-r-2')}
          style={band}
        />
        <div
          className="absolute inset-y-0 w-0.5 -translate-x-1/2 rounded-full bg-ink"
          style={{ left: percent(marker) }}
        />
      </div>
      <div className="flex justify-between gap-2 text-muted" style={band}>
        <span className={clsx('truncate', low > 0 && '-translate-x-1/3')}>{from}</span>
        <span className={clsx('truncate', high < Infinity && 'translate-x-1/3')}>{to}</span>
      </div>
    </div>
  );
}
