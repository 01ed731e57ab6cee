import { OctagonPause, ShieldCheck } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { AccountTab } from '@/components/account/tab';
import { useStore } from '@/components/hooks/use-store';
import { useConfig, useNetwork } from '@/components/network/context';
import { Rows } from '@/components/portfolio/rows';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Empty } from '@/components/ui/panel-state';
import { Segmented } from '@/components/ui/segmented';
import type { Column } from '@/components/ui/table';
import { formatDateTime } from '@/components/ui/time';
import { toast } from '@/components/ui/toast';
import { describeError } from '@/lib/errors';
import {
  LONGEST_BREAKER_REASON,
  resetBreaker,
  tripBreaker,
  type BreakerEvent,
  type Switching,
} from '@/lib/safety/breaker/state';
import { storedBreaker } from '@/lib/safety/breaker/stored';

function throwSwitch(transition: typeof tripBreaker, network: string | undefined, reason: string): void {
  try {
    if (storedBreaker.set(transition(storedBreaker.latest(), { network, reason, time: Date.now() }))) return;
    const detail = 'It holds in this tab alone, until the page closes.';
    toast({ title: 'This browser refused to store it', detail, tone: 'danger' });
  } catch (error) {
    toast({ title: 'The breaker did not change', detail: describeError(error), tone: 'caution' });
  }
}

const timeText = ({ time }: Switching): string => formatDateTime(time / 1000);

function Breaker(): ReactNode {
  const [{ networks }, network] = [useConfig(), useNetwork()];
  const { trips, log } = useStore(storedBreaker);
  const [scope, setScope] = useState<'all' | 'one'>('all');
  const [reason, setReason] = useState('');
  const scopeText = ({ network: id }: Switching): string =>
    id === undefined ? 'All networks' : (Object.values(networks).find((each) => each.id === id)?.name ?? id);

  function change(transition: typeof tripBreaker, id: string | undefined): void {
    throwSwitch(transition, id, reason);
    setReason('');
  }
  const columns: Column<BreakerEvent>[] = [
    { header: 'Time (UTC)', className: 'w-44', cell: timeText },
    {
      header: 'Action',
      className: 'w-24',
      cell: ({ action }) => (action === 'trip' ? <Badge tone="danger">Tripped</Badge> : <Badge>Reset</Badge>),
    },
    { header: 'For', className: 'w-36', cell: scopeText },
    {
      header: 'Reason',
      wide: true,
      cell: (event) => <bdi className="wrap-anywhere whitespace-normal">{event.reason}</bdi>,
    },
  ];
  return (
    <>
      <div className="grid border-b md:grid-cols-2">
        <form
          aria-label="Circuit breaker"
          className="flex flex-col gap-3 p-3 max-md:border-b md:border-r"
          onSubmit={(event) => {
            event.preventDefault();
            change(tripBreaker, scope === 'all' ? undefined : network.id);
          }}
        >
          <p className="text-xs text-muted">
            One switch stops every new order and approval in all of this browser’s tabs, until you reset it. Cancelling,
            revoking and repaying still work, with the swaps and approvals that closing a loan needs. Orders already on
            the book stay there.
          </p>
          <Segmented
            label="Networks to stop"
            value={scope}
            onChange={setScope}
            options={[
              { value: 'all', label: 'All networks' },
              { value: 'one', label: `${network.name} only` },
            ]}
          />
          <Field
            label="Reason, for the log"
            maxLength={LONGEST_BREAKER_REASON}
            value={reason}
            onChange={({ target }) => setReason(target.value)}
          />
          <Button type="submit" variant="primary" className="bg-danger!">
            <OctagonPause aria-hidden size={15} />
            Trip the breaker
          </Button>
        </form>
        <div role="status" aria-label="State of the breaker" className="flex min-w-0 flex-col divide-y">
          {trips.length === 0 && (
            <Empty>
              <ShieldCheck aria-hidden size={20} />
              <span className="text-sm font-medium text-ink">Not tripped</span>
              Orders and approvals can be sent on every network.
            </Empty>
          )}
          {trips.map((trip) => (
            <div key={trip.network ?? ''} className="flex items-center gap-3 p-3">
              <div className="min-w-0 flex-1 text-xs">
                <p className="text-sm font-semibold text-danger">{scopeText(trip)}: stopped</p>
                <bdi className="block wrap-anywhere">{trip.reason}</bdi>
                <p className="text-muted">Since {timeText(trip)} UTC</p>
              </div>
              <Button aria-label={`Reset for ${scopeText(trip)}`} onClick={() => change(resetBreaker, trip.network)}>
                Reset
              </Button>
            </div>
          ))}
        </div>
      </div>
      {log.length === 0 ? (
        <Empty>The log is empty. Each trip and reset will be listed here.</Empty>
      ) : (
        <Rows label="Breaker log" columns={columns} rows={log} rowKey={(event) => log.length - log.indexOf(event)} />
      )}
    </>
  );
}

export const breakerTab: AccountTab = { id: 'breaker', label: 'Circuit breaker', Panel: Breaker };
