import { Plus, Search } from 'lucide-react';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import type { Address } from 'viem';
import { usePortfolio } from '@/components/portfolio/context';
import { Pager, Toolbar } from '@/components/portfolio/list-panel';
import { BlockNote, ReadState } from '@/components/portfolio/read-state';
import { useSlices } from '@/components/portfolio/use-pages';
import { Button } from '@/components/ui/button';
import { Checkbox } from '@/components/ui/checkbox';
import { Notice } from '@/components/ui/notice';
import { Empty } from '@/components/ui/panel-state';
import { useWallet } from '@/components/wallet/context';
import { isClosed, totalValue } from '@/lib/pools/positions/position';
import type { OwnerPositions } from '@/lib/pools/positions/read';
import { countText } from '@/lib/transactions/text';
import { PositionActions } from './position-actions';
import { dollars, PositionCard } from './position-card';
import { usePositions } from './use-positions';

const LookupDialog = lazy(() => import('./lookup-dialog'));
const NewPosition = lazy(() => import('./new-position'));

/** Anyone can send an account a position, so the reasons could be many. */
const GAPS_SHOWN = 3;

function Totals({ rows, gaps }: OwnerPositions): ReactNode {
  // Anyone can set an unlisted token's price, and send an account a position in it.
  const listed = rows.filter(({ pool }) => !pool.base.unlisted && !pool.quote.unlisted);
  function total(label: string, field: 'value' | 'feesValue'): ReactNode {
    const known = listed.map((row) => row[field]).filter((value) => value !== undefined);
    const partial =
      gaps.length > 0 || rows.some((row) => row[field] !== 0 && (row[field] === undefined || !listed.includes(row)));
    const value = known.some(Boolean) || !partial ? totalValue(known) : undefined;
    return (
      <span>
        {label} {partial && value !== undefined && 'at least '}
        <span className="font-semibold text-ink">{dollars(value)}</span>
      </span>
    );
  }
  return (
    <p data-testid="liquidity-totals" className="flex flex-wrap gap-x-4 px-2 py-1 text-xs text-muted">
      {total('Value', 'value')}
      {total('Unclaimed fees', 'feesValue')}
    </p>
  );
}

function Gaps({ list: { gaps, search }, onSearch }: { list: OwnerPositions; onSearch: () => void }): ReactNode {
  if (gaps.length === 0) return null;
  const missing = gaps.reduce((total, { count }) => total + count, 0);
  return (
    <Notice tone="caution" role="status" data-state="incomplete" className="border-b">
      <p>This list is incomplete: it lacks {countText(missing, 'position')} of this account.</p>
      {gaps.slice(0, GAPS_SHOWN).map(({ version, reason }) => (
        <p key={version + reason}>
          V{version}. {reason}
        </p>
      ))}
      {search.unfinished && (
        <Button size="sm" className="mt-1" onClick={onSearch}>
          Search further
        </Button>
      )}
    </Notice>
  );
}

function OwnerList({ owner, tools }: { owner: Address; tools: ReactNode }): ReactNode {
  const { block } = usePortfolio().view;
  const { reading, searchFurther } = usePositions(owner, block);
  const [withClosed, setWithClosed] = useState(false);
  const pages = useSlices(reading, (position) => withClosed || !isClosed(position));
  const shown = pages.reading.data?.rows ?? [];
  const closed = reading.data?.rows.filter(isClosed).length ?? 0;
  const filters = reading.data && (
    <>
      {reading.data.rows.length > 0 && <Totals {...reading.data} />}
      {closed > 0 && (
        <Checkbox checked={withClosed} onChange={setWithClosed} className="px-2 text-muted">
          Show {closed} closed
        </Checkbox>
      )}
    </>
  );
  return (
    <>
      <Toolbar filters={filters} note={<BlockNote block={reading.data?.block} source="node" />}>
        {tools}
      </Toolbar>
      <ReadState what="liquidity positions" source="node" reading={reading}>
        {(list) => (
          <>
            <Gaps list={list} onSearch={searchFurther} />
            {shown.length > 0 && (
              <ul aria-label="Liquidity positions" className="divide-y">
                {shown.map((position) => (
                  <li key={`${position.pool.version} ${position.id}`}>
                    <PositionCard position={position}>
                      {block === undefined && <PositionActions position={position} />}
                    </PositionCard>
                  </li>
                ))}
              </ul>
            )}
            {shown.length === 0 && list.gaps.length === 0 && (
              <div className="flex min-h-64 flex-col">
                <Empty>No open position in a Uniswap V3 or V4 pool.</Empty>
              </div>
            )}
          </>
        )}
      </ReadState>
      <Pager label="liquidity positions" pages={pages} />
      {shown.length > 0 && (
        <p className="border-t px-3 py-2 text-2xs text-muted">
          Amounts and fees are what removing and collecting would pay. A position earns only while the price is in its
          range. A dash means that a token has no known price. The totals leave out unlisted tokens’ pools.
        </p>
      )}
    </>
  );
}

/** It works without an account too, since a position can be found by its id. */
export default function LiquidityPanel(): ReactNode {
  const { account, block } = usePortfolio().view;
  const { connection, openDialog } = useWallet();
  const [open, setOpen] = useState<'lookup' | 'new'>();
  const close = (): void => setOpen(undefined);
  const tools = (
    <>
      <Button size="sm" variant="ghost" onClick={() => setOpen('lookup')}>
        <Search aria-hidden size={14} />
        Find by id
      </Button>
      {account && account === connection?.account && block === undefined && (
        <Button size="sm" className="my-1 mr-2" onClick={() => setOpen('new')}>
          <Plus aria-hidden size={14} />
          New position
        </Button>
      )}
    </>
  );
  return (
    <>
      {account ? (
        <OwnerList owner={account} tools={tools} />
      ) : (
        <div className="flex min-h-80 flex-col">
          <Empty>
            Connect a wallet to see its Uniswap positions, or find any position by its id.
            <div className="flex gap-2">
              <Button size="sm" variant="primary" onClick={openDialog}>
                Choose a wallet
              </Button>
              {tools}
            </div>
          </Empty>
        </div>
      )}
      <Suspense>
        {open === 'lookup' && <LookupDialog onClose={close} />}
        {open === 'new' && <NewPosition onClose={close} />}
      </Suspense>
    </>
  );
}
