import type { ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';
import { formatDateTime } from '@/components/ui/time';
import { formatNumber } from '@/lib/amounts/format';
import type { ParsedLink } from '@/lib/links/chart-link';
import { useBlock } from './use-block';
import type { ChangeView } from './use-chart-link';

const ACTION = 'font-medium underline';

function PinNotice({ block, hash, onLive }: { block: number; hash?: string; onLive: () => void }): ReactNode {
  const { data } = useBlock(block);
  const replaced = data && hash && !data.hash.startsWith(`0x${hash}`);
  return (
    <Notice tone={replaced ? 'caution' : 'info'} data-testid="pin-notice" className="border-b">
      The chart is pinned to block {formatNumber(block, 0)}
      {data && `, ${formatDateTime(Number(data.timestamp))} UTC`}.{' '}
      {replaced && 'That block was replaced after the link was made, so its figures may differ from the sender’s. '}
      The book and the ticket are live.{' '}
      <button type="button" className={`${ACTION} text-accent`} onClick={onLive}>
        Go live
      </button>
    </Notice>
  );
}

/** What the reader of a link should know about it. */
export function LinkNotices({ view, problems, change }: ParsedLink & { change: ChangeView }): ReactNode {
  return (
    <>
      {problems.length > 0 && (
        <Notice tone="caution" role="status" data-testid="link-problems" className="border-b">
          {problems.slice(0, 3).join(' ')} {problems.length > 3 && `So were ${problems.length - 3} more parts. `}
          <button type="button" className={ACTION} onClick={() => change({}, 'replace')}>
            Dismiss
          </button>
        </Notice>
      )}
      {view.pin && <PinNotice {...view.pin} onLive={() => change({ pin: undefined, range: undefined })} />}
    </>
  );
}
