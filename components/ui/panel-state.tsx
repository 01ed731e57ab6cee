import { clsx } from 'clsx';
import { LoaderCircle, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNow } from '@/components/hooks/use-now';
import type { Live } from '@/lib/store';
import { Notice } from './notice';
import { formatAge } from './time';

const CENTRED =
  'flex min-h-24 flex-1 flex-col items-center justify-center gap-2 p-4 text-center text-xs text-balance text-muted';

export function Spinner({ size = 16 }: { size?: number }): ReactNode {
  return <LoaderCircle aria-hidden size={size} className="shrink-0 animate-spin" />;
}

export function Loading({ what }: { what: string }): ReactNode {
  return (
    <div className={CENTRED} data-state="loading">
      <Spinner />
      Loading {what}…
    </div>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className={CENTRED} data-state="empty">
      {children}
    </div>
  );
}

export function Failed({ what, reason, children }: { what: string; reason: string; children?: ReactNode }): ReactNode {
  return (
    <div role="alert" className={CENTRED} data-state="failed">
      <TriangleAlert aria-hidden size={18} className="text-caution" />
      <p className="text-sm font-medium text-ink">Could not load {what}</p>
      <p className="max-w-md wrap-anywhere">{reason}</p>
      {children}
    </div>
  );
}

export function Age({ since }: { since: number }): ReactNode {
  return formatAge(useNow() - since);
}

export function StaleNotice({ since, reason }: { since: number; reason: string }): ReactNode {
  return (
    <Notice tone="caution" data-state="stale">
      <Age since={since} /> old. {reason}
    </Notice>
  );
}

interface LivePanelProps<T> {
  live: Live<T>;
  /** Completes "Loading …" and "Could not load …". */
  what: string;
  children: (data: T) => ReactNode;
}

/** Loading, failed, live or stale. */
export function LivePanel<T>({ live, what, children }: LivePanelProps<T>): ReactNode {
  if (live.state === 'loading') return <Loading what={what} />;
  if (live.state === 'failed') return <Failed what={what} reason={live.reason} />;
  return (
    <>
      <div className={clsx('flex min-h-0 flex-1 flex-col', live.state === 'stale' && 'stale')}>
        {children(live.data)}
      </div>
      {live.state === 'stale' && (
        <div className="sticky bottom-0 shrink-0 bg-panel">
          <StaleNotice since={live.since} reason={live.reason} />
        </div>
      )}
    </>
  );
}
