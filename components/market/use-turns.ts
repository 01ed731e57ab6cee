import { useDeferredValue, useEffect, useState } from 'react';
import { useStoreSelector } from '@/components/hooks/use-store';
import { useSources } from '@/components/network/context';
import { useChartSession } from './context';

/** The other panes wait no longer than this for the chart. Their own reads are under way meanwhile. */
const CHART_FIRST_MS = 400;

/** Once one market has opened, the code is warm and the next has nothing to gain by taking turns. */
let hasOpened = false;

/**
 * Which panes may mount yet. Each reply from the node needs the main thread before the next request can leave, so as
 * the page opens, the requests go first, the chart mounts while the trades are read, and then comes the rest.
 */
export function useTurns(): { chart: boolean; rest: boolean } {
  const { state } = useChartSession();
  const hasHead = useStoreSelector(useSources().status, ({ head }) => head !== undefined);
  const [rest, setRest] = useState(hasOpened);
  useEffect(() => {
    if (rest) return undefined;
    function mountRest(): void {
      hasOpened = true;
      setRest(true);
    }
    const timer = setTimeout(mountRest, CHART_FIRST_MS);
    const unsubscribe = state.subscribe(() => {
      unsubscribe();
      requestAnimationFrame(() => setTimeout(mountRest));
    });
    return () => {
      clearTimeout(timer);
      unsubscribe();
    };
  }, [state, rest]);
  return { chart: useDeferredValue(hasHead || rest, hasOpened), rest: useDeferredValue(rest, false) };
}
