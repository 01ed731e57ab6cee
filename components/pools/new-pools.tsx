import { useEffect, useState, type ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';
import { Empty, LivePanel } from '@/components/ui/panel-state';
import { Select } from '@/components/ui/select';
import { Table, type Column } from '@/components/ui/table';
import { formatAge, formatDateTime } from '@/components/ui/time';
import { findNewPools, onPoolCreation, type NewPool } from '@/lib/pools/new-pools';
import type { Sources } from '@/lib/sources/sources';
import { formatDollars, Heading, PoolLink } from './cells';
import { useReading } from './use-reads';

/** A pool is often funded some blocks after it is created. */
const REFRESH_SECONDS = 30;
/** A busy chain creates pools faster than they can be read. */
const GATHER_MS = 1000;

const PERIODS = [1, 6, 24, 72].map((hours) => ({ value: String(hours), label: `Last ${hours} h` }));
const MINIMUMS = [
  { value: '0', label: 'Any value' },
  ...[1, 10, 100].map((thousands) => ({ value: `${thousands}000`, label: `From $${thousands}K` })),
];

const columnsAt = (now: number): Column<NewPool>[] => [
  { header: 'Pool', cell: ({ pool }) => <PoolLink pool={pool} /> },
  { header: 'Value locked', end: true, cell: ({ valueLocked }) => formatDollars(valueLocked) },
  {
    header: 'Age',
    end: true,
    className: 'text-muted',
    cell: ({ createdAt }) => (
      <span title={`${formatDateTime(createdAt)} UTC`}>{formatAge((now - createdAt) * 1000)}</span>
    ),
  },
];

export function NewPools({ sources }: { sources: Sources }): ReactNode {
  const [hours, setHours] = useState('24');
  const [minimum, setMinimum] = useState('1000');
  const query = { hours: Number(hours), minValue: Number(minimum) };
  const { live, refresh } = useReading(['new', query], REFRESH_SECONDS, () => findNewPools(sources, query));
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let due = false;
    async function catchUp(): Promise<void> {
      while (due) {
        due = false;
        await refresh();
      }
      timer = undefined;
    }
    const stop = onPoolCreation(sources, () => {
      due = true;
      timer ??= setTimeout(catchUp, GATHER_MS);
    });
    return () => {
      stop();
      due = false;
      clearTimeout(timer);
    };
  }, [sources, refresh]);

  const filters = (
    <div className="-mr-1.5 flex gap-1">
      <Select label="Period" value={hours} options={PERIODS} onChange={setHours} />
      <Select label="Least value locked" value={minimum} options={MINIMUMS} onChange={setMinimum} />
    </div>
  );
  return (
    <>
      <Heading aside={filters}>New pools</Heading>
      <LivePanel live={live} what="the new pools">
        {({ pools, complete, unavailable, time }) => (
          <>
            {!complete && (
              <Notice tone="caution">Some pools of this period may be missing. {unavailable.join(' ')}</Notice>
            )}
            {pools.length === 0 ? (
              <Empty>{complete ? 'None so far.' : 'None was found.'} New ones appear here as they are created.</Empty>
            ) : (
              <Table
                label="Pools, newest first"
                columns={columnsAt(time)}
                rows={pools}
                rowKey={({ pool }) => pool.id}
              />
            )}
          </>
        )}
      </LivePanel>
    </>
  );
}
