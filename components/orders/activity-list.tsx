import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNetwork } from '@/components/network/context';
import { isUnderWay, STATE_NAMES, type Activity } from '@/components/review/activity';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Empty, Spinner } from '@/components/ui/panel-state';
import { formatClock } from '@/components/ui/time';
import { shortAddress } from '@/lib/amounts/format';

function StateBadge({ activity }: { activity: Activity }): ReactNode {
  const { state } = activity;
  const busy = isUnderWay(activity);
  const tone =
    state === 'reverted' ? 'danger' : busy || state === 'stopped' ? 'caution' : state === 'open' ? 'accent' : 'neutral';
  return (
    <Badge tone={tone} data-testid="activity-state">
      {busy && <Spinner size={10} />}
      {STATE_NAMES[state]}
    </Badge>
  );
}

function TransactionLink({ hash }: { hash: string }): ReactNode {
  const { explorerUrl } = useNetwork();
  if (!explorerUrl) return <span title={hash}>{shortAddress(hash)}</span>;
  return (
    <a
      href={`${explorerUrl}/tx/${hash}`}
      target="_blank"
      rel="noreferrer"
      className="inline-flex min-h-6 items-center gap-1 hover:text-ink"
    >
      {shortAddress(hash)}
      <ExternalLink aria-label="Opens the explorer" size={12} />
    </a>
  );
}

export default function ActivityList({ activities }: { activities: Activity[] }): ReactNode {
  if (activities.length === 0) return <Empty>What you sign during this visit shows here.</Empty>;
  return (
    <ul aria-label="Activity" tabIndex={0} className="min-h-0 flex-1 overflow-y-auto text-xs">
      {activities.map((activity) => (
        <li
          key={activity.id}
          data-hash={activity.hash}
          className="flex min-h-8 flex-wrap items-center gap-x-3 border-b px-3 py-1"
        >
          <time className="text-muted" title="UTC">
            {formatClock(activity.time / 1000)}
          </time>
          <span className="flex sm:w-32">
            <StateBadge activity={activity} />
          </span>
          <p className="min-w-0 flex-1 wrap-anywhere max-sm:order-last max-sm:basis-full max-sm:py-1">
            {activity.title} <span className="ml-2 text-muted max-sm:ml-0 max-sm:block">{activity.detail}</span>
          </p>
          <span className="ml-auto flex items-center gap-2 text-muted">
            {activity.hash && <TransactionLink hash={activity.hash} />}
            {activity.stopFollowing && (
              <Button size="sm" onClick={activity.stopFollowing}>
                Stop following
              </Button>
            )}
          </span>
        </li>
      ))}
    </ul>
  );
}
