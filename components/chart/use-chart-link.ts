import { usePathname, useSearchParams } from 'next/navigation';
import { useCallback, useMemo, useSyncExternalStore } from 'react';
import { useNetwork } from '@/components/network/context';
import { formatChartLink, parseChartLink, type ParsedLink } from '@/lib/links/chart-link';
import type { ChartView } from '@/lib/links/chart-view';

/** `replace` is for panning and nudging, which would otherwise bury the back button. */
export type ChangeView = (change: Partial<ChartView>, how?: 'push' | 'replace') => void;

const CHANGED = 'tidemark:view';

function subscribe(listener: () => void): () => void {
  addEventListener(CHANGED, listener);
  return () => removeEventListener(CHANGED, listener);
}

/** The router reports a changed address late, in a transition, and a control should answer its click at once. */
function useAddressQuery(): string {
  const path = usePathname();
  const routed = useSearchParams().toString();
  return useSyncExternalStore(subscribe, () =>
    location.pathname === path ? String(new URLSearchParams(location.search)) : routed,
  );
}

/** The view lives in the address and nowhere else. */
export function useChartLink(): ParsedLink & { change: ChangeView } {
  const { blockTime } = useNetwork();
  const query = useAddressQuery();
  const change = useCallback<ChangeView>(
    (changes, how = 'push') => {
      const next = formatChartLink({ ...parseChartLink(location.search, blockTime).view, ...changes });
      if (next === location.search) return;
      history[`${how}State`](null, '', next);
      dispatchEvent(new Event(CHANGED));
    },
    [blockTime],
  );
  return useMemo(() => ({ ...parseChartLink(query, blockTime), change }), [query, blockTime, change]);
}
