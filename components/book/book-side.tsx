import { clsx } from 'clsx';
import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { useElementSize } from '@/components/hooks/use-element-size';
import { useMediaQuery } from '@/components/hooks/use-media-query';
import type { TicketFill } from '@/components/ticket/fill';
import { Empty } from '@/components/ui/panel-state';
import { formatAmount, formatCompact, formatExact, formatNumber } from '@/lib/amounts/format';
import { amountToNumber, priceToNumber } from '@/lib/amounts/price';
import type { Side } from '@/lib/analytics/types';
import type { Level } from '@/lib/book/levels';
import type { Token } from '@/lib/networks/types';

export const COLUMNS = 'grid grid-cols-3 items-center gap-1 px-3 text-right *:truncate';
/** Rows drawn beyond each edge, so that scrolling never shows a blank. */
const SPARE_ROWS = 8;
const WIDEST_FIGURE = 11;

interface BookSideProps {
  /** The makers' side. */
  side: Side;
  levels: Level[];
  base: Token;
  /** One step, written out. Bids below it share a level that has no price. */
  step: string;
  pricePlaces: number;
  sizePlaces: number;
  fullDepth: number;
  onPick: (fill: TicketFill) => void;
}

/** One side, growing away from the spread. Only the rows in view exist, so its length costs nothing. */
export function BookSide({
  side,
  levels,
  base,
  step,
  pricePlaces,
  sizePlaces,
  fullDepth,
  onPick,
}: BookSideProps): ReactNode {
  const id = useId();
  const rowHeight = useMediaQuery('(pointer: coarse)') ? 32 : 21;
  const [measure, { height }] = useElementSize();
  const [scrolled, setScrolled] = useState(0);
  // The keyboard's cursor keeps to its price as levels come and go.
  const [cursor, setCursor] = useState<bigint>();
  const asks = side === 'sell';
  if (levels.length === 0) return <Empty>No {asks ? 'asks' : 'bids'}</Empty>;

  const active = levels.findIndex((level) => level.steps === cursor);
  const first = Math.max(0, Math.floor(scrolled / rowHeight) - SPARE_ROWS);
  const end = Math.ceil((scrolled + height) / rowHeight) + SPARE_ROWS;

  function size(amount: bigint): string {
    const text = formatAmount(amount, base.decimals, sizePlaces);
    return text.length > WIDEST_FIGURE ? formatCompact(amountToNumber(amount, base.decimals)) : text;
  }

  /** With Shift, the order that would take everything up to this level. */
  function pick({ price, reach, cumulative, steps }: Level, sweep: boolean): void {
    if (steps === 0n) return;
    onPick(sweep ? { price: reach, amount: cumulative, side: asks ? 'buy' : 'sell' } : { price });
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const chosen = levels[active];
    const move = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[event.key];
    if (chosen && (event.key === 'Enter' || event.key === ' ')) pick(chosen, event.shiftKey);
    else if (move) {
      const next = chosen ? Math.min(levels.length - 1, Math.max(0, active + (asks ? -move : move))) : 0;
      const offset = Math.min(next * rowHeight, Math.max(scrolled, (next + 1) * rowHeight - height));
      setCursor(levels[next]?.steps);
      event.currentTarget.scrollTop = asks ? -offset : offset;
    } else return;
    event.preventDefault();
  }

  return (
    <div
      ref={measure}
      role="listbox"
      aria-label={asks ? 'Asks' : 'Bids'}
      aria-activedescendant={active >= first && active < end ? `${id}-${active}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onBlur={() => setCursor(undefined)}
      onScroll={(event) => setScrolled(Math.abs(event.currentTarget.scrollTop))}
      className={clsx(
        'flex flex-1 [scrollbar-width:none] overflow-y-auto text-xs contain-strict [overflow-anchor:none]',
        asks ? 'flex-col-reverse' : 'flex-col',
      )}
    >
      <div className="relative shrink-0" style={{ height: levels.length * rowHeight }}>
        {levels.slice(first, end).map((level, offset) => {
          const index = first + offset;
          const own = level.own > 0n ? `, of which ${formatExact(level.own, base.decimals)} is yours` : '';
          return (
            <div
              key={level.steps}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === active}
              aria-posinset={index + 1}
              aria-setsize={levels.length}
              data-own={level.own > 0n || undefined}
              title={`${formatExact(level.baseAmount, base.decimals)} ${base.symbol}${own}`}
              onClick={(event) => pick(level, event.shiftKey)}
              style={{ height: rowHeight, [asks ? 'bottom' : 'top']: index * rowHeight }}
              className={clsx(
                COLUMNS,
                'absolute inset-x-0 isolate cursor-pointer select-none hover:bg-raised aria-selected:bg-raised',
              )}
            >
              <span
                style={{ scale: `${Math.min(1, Number(level.cumulative) / fullDepth)} 1` }}
                className={clsx('absolute inset-x-0 inset-y-px -z-1 origin-right', asks ? 'bg-down/10' : 'bg-up/10')}
              />
              {own && (
                <span role="img" aria-label="Your order" className="absolute left-1 size-1.5 rounded-full bg-accent" />
              )}
              <span className={clsx('text-left', asks ? 'text-down' : 'text-up')}>
                {level.steps === 0n ? `< ${step}` : formatNumber(priceToNumber(level.price), pricePlaces)}
              </span>
              <span className={clsx(own && 'font-semibold text-accent')}>{size(level.baseAmount)}</span>
              <span className="text-muted">{size(level.cumulative)}</span>
            </div>
          );
        })}
      </div>
    </div>
  );
}
