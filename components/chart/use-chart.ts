import { useCallback, useEffect, useRef, useState, type RefCallback } from 'react';
import { useChartSession } from '@/components/market/context';
import { useAppearance } from '@/components/shell/use-appearance';
import type { ChartView } from '@/lib/links/chart-view';
import { ChartController } from './chart-controller';
import { readTheme } from './chart-theme';
import type { ChangeView } from './use-chart-link';

/** A ref for the chart's element, and its controller once it is mounted. */
export function useChart(view: ChartView, change: ChangeView): [RefCallback<HTMLElement>, ChartController | undefined] {
  const session = useChartSession();
  const { theme, colors } = useAppearance();
  const [controller, setController] = useState<ChartController>();
  const firstView = useRef(view);

  const mount = useCallback(
    (element: HTMLElement) => {
      const created = new ChartController(element, session, firstView.current, readTheme(), (range) =>
        change({ range }, 'replace'),
      );
      setController(created);
      return () => created.dispose();
    },
    [session, change],
  );
  useEffect(() => controller?.update(view, readTheme()), [controller, view, theme, colors]);
  return [mount, controller];
}
