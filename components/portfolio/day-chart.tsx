import { clsx } from 'clsx';
import type { KeyboardEvent, ReactNode } from 'react';
import { formatDateTime } from '@/components/ui/time';

export const formatDay = (start: number): string => formatDateTime(start).slice(0, 10);

interface DayChartProps {
  title: string;
  unit?: ReactNode;
  days: { start: number; value: number }[];
  format: (value: number) => string;
  /** The index of the day whose figure is shown. */
  chosen: number;
  onChoose: (index?: number) => void;
}

/** A bar for each day. To the keyboard and to screen readers it is a slider over the days. */
export function DayChart({ title, unit, days, format, chosen, onChoose }: DayChartProps): ReactNode {
  const [first, day, last] = [days[0], days[chosen], days.at(-1)];
  if (!first || !day || !last) return null;
  const highest = Math.max(...days.map(({ value }) => value));

  function move(event: KeyboardEvent): void {
    const targets: Record<string, number> = {
      ArrowLeft: chosen - 1,
      ArrowDown: chosen - 1,
      ArrowRight: chosen + 1,
      ArrowUp: chosen + 1,
      Home: 0,
      End: days.length - 1,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    onChoose(Math.min(days.length - 1, Math.max(0, target)));
  }

  return (
    <div className="min-w-0 p-3">
      <div className="flex items-baseline justify-between text-2xs text-muted">
        <h2>{title}</h2>
        <span>
          {formatDay(day.start)}
          {day === last && ', so far'}
        </span>
      </div>
      <p className="text-lg font-semibold">
        {format(day.value)} {unit}
      </p>
      <p className="mt-1 border-b border-dashed text-2xs text-muted">{format(highest)}</p>
      <div
        role="slider"
        tabIndex={0}
        aria-label={`${title} by day`}
        aria-valuemin={0}
        aria-valuemax={days.length - 1}
        aria-valuenow={chosen}
        aria-valuetext={`${formatDay(day.start)}: ${format(day.value)}`}
        onKeyDown={move}
        onPointerLeave={({ pointerType }) => pointerType === 'mouse' && onChoose()}
        className="flex h-28 border-b border-line-strong focus-visible:outline-offset-2"
      >
        {days.map(({ start, value }, index) => (
          <div
            key={start}
            onPointerEnter={() => onChoose(index)}
            className={clsx('flex flex-1 items-end px-px', index === chosen && 'bg-raised')}
          >
            <div
              className={clsx('w-full rounded-t-xs', index === chosen ? 'bg-accent' : 'bg-accent/55')}
              style={{ height: value > 0 ? `max(2px, ${(value / highest) * 100}%)` : 0 }}
            />
          </div>
        ))}
      </div>
      <p className="mt-1 flex justify-between text-2xs text-muted">
        <span>{formatDay(first.start)}</span>
        <span>{formatDay(last.start)}</span>
      </p>
    </div>
  );
}
