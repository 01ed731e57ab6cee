import { useRef, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';
import type { Anchor } from '@/lib/links/chart-view';
import type { MarkPainter } from './marks';

const KEYS: Record<string, [number, number]> = {
  ArrowUp: [0, -2],
  ArrowDown: [0, 2],
  ArrowLeft: [-12, 0],
  ArrowRight: [12, 0],
};
/** Less than this many pixels is a click with an unsteady hand. */
const DRAG_THRESHOLD = 3;

interface HandleProps extends Omit<ComponentProps<'button'>, 'onDrop'> {
  painter: MarkPainter;
  /** Where it is being moved to, or undefined when that is given up. */
  onMove: (anchor: Anchor | undefined) => void;
  /** The pointer was released, or Enter pressed, after a move. */
  onDrop: (anchor: Anchor) => void;
  onRemove: () => void;
}

/** Moves a mark: drag it, or use the arrow keys (with Shift, further) and Enter. Escape gives up, Delete removes. */
export function Handle({ painter, onMove, onDrop, onRemove, ...button }: HandleProps): ReactNode {
  const move = useRef<{ x: number; y: number; anchor?: Anchor }>(undefined);
  const grab = useRef<{ x: number; y: number }>(undefined);

  function begin(element: HTMLElement): NonNullable<typeof move.current> {
    const { left, top, width, height } = element.getBoundingClientRect();
    return (move.current ??= { x: left + width / 2, y: top + height / 2 });
  }

  function moveBy(element: HTMLElement, dx: number, dy: number): void {
    const current = begin(element);
    const anchor = painter.anchorAt((current.x += dx), (current.y += dy));
    if (anchor) onMove((current.anchor = anchor));
  }

  function end(keep: boolean): void {
    const anchor = move.current?.anchor;
    move.current = grab.current = undefined;
    if (anchor && keep) onDrop(anchor);
    if (anchor) onMove(undefined);
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const [dx, dy] = KEYS[event.key] ?? [];
    const scale = event.shiftKey ? 10 : 1;
    if (dx !== undefined && dy !== undefined) moveBy(event.currentTarget, dx * scale, dy * scale);
    else if (event.key === 'Enter' || event.key === 'Escape') end(event.key === 'Enter');
    else if (event.key === 'Delete' || event.key === 'Backspace') onRemove();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <button
      type="button"
      title="Drag to move, or use the arrow keys and Enter"
      onKeyDown={onKeyDown}
      onBlur={() => end(false)}
      onPointerDown={({ currentTarget, pointerId, clientX, clientY }) => {
        currentTarget.setPointerCapture(pointerId);
        grab.current = { x: clientX, y: clientY };
      }}
      onPointerMove={({ currentTarget, clientX, clientY }) => {
        if (!grab.current) return;
        const [dx, dy] = [clientX - grab.current.x, clientY - grab.current.y];
        if (!move.current && Math.hypot(dx, dy) < DRAG_THRESHOLD) return;
        grab.current = { x: clientX, y: clientY };
        moveBy(currentTarget, dx, dy);
      }}
      onPointerUp={() => end(true)}
      onPointerCancel={() => end(false)}
      {...button}
    />
  );
}

/** The class of an element that the painter positions. It stays hidden until then. */
export const PLACED = 'invisible absolute top-0 left-0 flex h-0 items-center';
export const CHIP =
  'pointer-events-auto flex h-6 items-center rounded-sm border bg-panel text-2xs font-medium whitespace-nowrap';
export const GRIP = 'h-full min-w-6 cursor-ns-resize! touch-none px-1.5';
export const REMOVE = 'flex size-6 items-center justify-center hover:bg-raised';
