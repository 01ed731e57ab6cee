import { useSearchParams } from 'next/navigation';
import { useCallback, useMemo } from 'react';
import { useNetwork } from '@/components/network/context';
import { formatChartLink, parseChartLink, type ParsedLink } from '@/lib/links/chart-link';
import type { ChartView } from '@/lib/links/chart-view';

/** `replace` is for panning and nudging, which would otherwise bury the back button. */
export type ChangeView = (change: Partial<ChartView>, how?: 'push' | 'replace') => void;

/** The view lives in the address and nowhere else. */
export function useChartLink(): ParsedLink & { change: ChangeView } {
  const { blockTime } = useNetwork();
  const query = useSearchParams().toString();
  const change = useCallback<ChangeView>(
    (changes, how = 'push') => {
      // From the address itself, which is ahead of React when two changes come quickly.
      const next = formatChartLink({ ...parseChartLink(location.search, blockTime).view, ...changes });
      if (next !== location.search) history[`${how}State`](null, '', next);
    },
    [blockTime],
  );
  return useMemo(() => ({ ...parseChartLink(query, blockTime), change }), [query, blockTime, change]);
}
