import { useLayoutEffect } from 'react';
import type { Mark, MarkPainter } from './marks';

/** Paints `marks` while the component is mounted, and puts its handles in place after each render. */
export function useMarks(painter: MarkPainter, group: string, marks: Mark[]): void {
  useLayoutEffect(() => painter.set(group, marks));
  useLayoutEffect(() => () => painter.set(group, []), [painter, group]);
}
