import { useEffect, useMemo, type ReactNode } from 'react';
import type { Network } from '@/lib/networks/types';
import { SourcesContext } from './context';
import { openSources } from './open-sources';

export function NetworkProvider({ network, children }: { network: Network; children: ReactNode }): ReactNode {
  const sources = useMemo(() => openSources(network), [network]);
  useEffect(() => {
    const report = (): void => sources.setHidden(document.hidden);
    report();
    document.addEventListener('visibilitychange', report);
    const stop = sources.followHeads();
    return () => {
      document.removeEventListener('visibilitychange', report);
      stop();
    };
  }, [sources]);
  return <SourcesContext value={sources}>{children}</SourcesContext>;
}
