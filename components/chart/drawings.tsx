import { X } from 'lucide-react';
import { useState, type MouseEvent, type ReactNode } from 'react';
import { formatPrice } from '@/lib/amounts/format';
import { tidyAnchor, type Anchor, type ChartView, type TrendLine } from '@/lib/links/chart-view';
import { CHIP, GRIP, Handle, PLACED, REMOVE } from './handle';
import type { Mark, MarkPainter } from './marks';
import type { ChangeView } from './use-chart-link';
import { useMarks } from './use-marks';

export type Tool = 'level' | 'trend';

interface DrawingsProps {
  painter: MarkPainter;
  view: ChartView;
  change: ChangeView;
  tool?: Tool;
  onDrawn: () => void;
}

/** Horizontal lines and trend lines: drawing, moving and removing them. */
export function Drawings({ painter, view, change, tool, onDrawn }: DrawingsProps): ReactNode {
  const [moving, setMoving] = useState<Partial<ChartView>>();
  const [sketch, setSketch] = useState<TrendLine>();
  const { levels, trends } = { ...view, ...moving };
  const lines = tool === 'trend' && sketch ? [...trends, sketch] : trends;
  useMarks(painter, 'drawings', [
    ...levels.map((price): Mark => ({ kind: 'level', price })),
    ...lines.map(([from, to]): Mark => ({ kind: 'trend', from, to })),
  ]);

  const handle = (edit: (anchor: Anchor) => Partial<ChartView>, without: Partial<ChartView>) => ({
    painter,
    onMove: (anchor?: Anchor) => setMoving(anchor && edit(tidyAnchor(anchor))),
    onDrop: (anchor: Anchor) => change(edit(tidyAnchor(anchor))),
    onRemove: () => change(without),
  });
  const remover = (label: string, without: Partial<ChartView>): ReactNode => (
    <button type="button" aria-label={`Remove ${label}`} onClick={() => change(without)} className={REMOVE}>
      <X aria-hidden size={12} />
    </button>
  );

  function draw({ clientX, clientY }: MouseEvent): void {
    const pointed = painter.anchorAt(clientX, clientY);
    if (!pointed) return;
    const anchor = tidyAnchor(pointed);
    if (tool === 'trend' && !sketch) return setSketch([anchor, anchor]);
    change(
      sketch && tool === 'trend' ? { trends: [...trends, [sketch[0], anchor]] } : { levels: [...levels, anchor.price] },
    );
    setSketch(undefined);
    onDrawn();
  }
  if (tool !== 'trend' && sketch) setSketch(undefined);

  return (
    <>
      {levels.map((price, index) => {
        const label = `the line at ${formatPrice(view.inverted ? 1 / price : price)}`;
        const without = { levels: view.levels.toSpliced(index, 1) };
        return (
          <div key={index} data-price={price} data-testid="level" className={`${PLACED} pl-2`}>
            <div className={`${CHIP} border-accent text-accent`}>
              <Handle
                aria-label={`Move ${label}`}
                className={GRIP}
                {...handle((to) => ({ levels: view.levels.with(index, to.price) }), without)}
              >
                ↕
              </Handle>
              {remover(label, without)}
            </div>
          </div>
        );
      })}
      {trends.map((line, index) =>
        line.map(({ time, price }, end) => {
          const without = { trends: view.trends.toSpliced(index, 1) };
          const edit = (to: Anchor): Partial<ChartView> => ({
            trends: view.trends.with(index, line.with(end, to) as TrendLine),
          });
          return (
            <div
              key={`${index}-${end}`}
              data-price={price}
              data-time={time}
              data-testid="trend-end"
              className={`${PLACED} group -ml-3`}
            >
              <Handle
                aria-label={`Move the ${end ? 'end' : 'start'} of trend line ${index + 1}`}
                className="pointer-events-auto flex size-6 cursor-move! touch-none items-center justify-center"
                {...handle(edit, without)}
              >
                <span className="size-2 rounded-full border border-accent bg-panel" />
              </Handle>
              {end === 1 && (
                <div className={`${CHIP} text-accent opacity-0 group-focus-within:opacity-100 group-hover:opacity-100`}>
                  {remover(`trend line ${index + 1}`, without)}
                </div>
              )}
            </div>
          );
        }),
      )}
      {tool && (
        <div
          data-testid="drawing-surface"
          onClick={draw}
          onPointerMove={({ clientX, clientY }) =>
            sketch && setSketch([sketch[0], painter.anchorAt(clientX, clientY) ?? sketch[1]])
          }
          className="pointer-events-auto absolute inset-0 flex cursor-crosshair items-end justify-center pb-10"
        >
          <p role="status" className="rounded border bg-raised px-2 py-1 text-xs">
            {tool === 'level' ? 'Click a price' : sketch ? 'Click where it ends' : 'Click where it starts'}. Escape
            cancels.
          </p>
        </div>
      )}
    </>
  );
}
