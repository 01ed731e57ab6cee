import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { Heading } from '@/components/pools/cells';
import { Amount } from '@/components/portfolio/cells';
import { Rows } from '@/components/portfolio/rows';
import { Badge } from '@/components/ui/badge';
import type { Column } from '@/components/ui/table';
import { Tile, Tiles } from '@/components/ui/tiles';
import { formatPercent } from '@/lib/amounts/format';
import { dashboardOf, type Action } from '@/lib/safety/risk/dashboard';
import type { Portfolio } from '@/lib/safety/risk/portfolio';
import { arePriced, knownTotal, type Position, type ValuedHolding } from '@/lib/safety/risk/positions';
import { countText } from '@/lib/transactions/text';
import { HealthFigure, HealthMeter, LEVELS, NothingFound, positionKey, PositionName, usd } from './cells';
import { LoanActions } from './loan-actions';

function Holdings({ holdings }: { holdings: ValuedHolding[] }): ReactNode {
  return (
    <span className="flex flex-wrap gap-x-3 md:py-1">
      {holdings
        .filter(({ amount }) => amount > 0n)
        .map(({ token, amount, price = 0 }, index) => (
          <span key={index} className="whitespace-nowrap">
            <Amount amount={amount} token={token} places={price > 100 ? 4 : 2} />
          </span>
        ))}
    </span>
  );
}

function HealthCell({ position }: { position: Position }): ReactNode {
  const health = position.loan?.health ?? 'no-debt';
  const { label, tone } = LEVELS[position.level];
  if (typeof health !== 'bigint')
    return <HealthFigure health={health} className={health === 'unknown' ? 'text-caution' : 'text-muted'} />;
  return (
    <span className="flex items-center gap-2">
      <HealthFigure health={health} className="font-semibold" />
      <HealthMeter position={position} className="w-20 max-lg:hidden" />
      <Badge tone={tone}>{label}</Badge>
    </span>
  );
}

const worth = (holdings: ValuedHolding[], total: number): string => usd(knownTotal(total, arePriced(holdings)));

const COLUMNS: Column<Position>[] = [
  { header: 'Position', className: 'md:w-60', cell: (position) => <PositionName position={position} /> },
  { header: 'Health', cell: (position) => <HealthCell position={position} /> },
  { header: 'Value', end: true, cell: ({ assets, value }) => worth(assets, value) },
  {
    header: 'Debt',
    end: true,
    cell: ({ debts, debt }) => (debts.length > 0 ? worth(debts, debt) : <span className="text-muted">None</span>),
  },
  { header: 'Holds', cell: ({ assets }) => <Holdings holdings={assets} /> },
  { header: 'Actions', end: true, hideHeader: true, cell: ({ loan }) => <LoanActions loan={loan} /> },
];

function NextActions({ actions }: { actions: Action[] }): ReactNode {
  return (
    <section className="border-b">
      <Heading>Next actions</Heading>
      {actions.length === 0 && <p className="px-3 pb-3 text-xs text-muted">Nothing needs attention.</p>}
      <ol aria-label="Next actions" className="text-xs">
        {actions.map(({ kind, level, text, position }, index) => (
          <li
            key={position ? positionKey(position) : index}
            className="flex min-h-9 items-center gap-2.5 border-t px-3 py-1"
          >
            <span aria-hidden className="w-3 shrink-0 text-muted">
              {index + 1}
            </span>
            <Badge tone={level === 'advice' ? 'neutral' : LEVELS[level].tone} className="w-15 justify-center">
              {level === 'advice' ? 'Advice' : LEVELS[level].label}
            </Badge>
            <span className="min-w-0 flex-1 wrap-anywhere">{text}</span>
            {kind === 'repay' && <LoanActions repayOnly loan={position?.loan} />}
          </li>
        ))}
      </ol>
    </section>
  );
}

export function Dashboard({ portfolio }: { portfolio: Portfolio }): ReactNode {
  const { level, netWorth, assets, debt, complete, lowestHealth, lowestIsSure, actions } = dashboardOf(portfolio);
  const { positions } = portfolio;
  const { label, icon: Icon, text } = LEVELS[level];
  const owing = positions.filter(({ debts }) => debts.length > 0);
  const atLevel = owing.filter((position) => position.level === level).length;
  const partial = complete ? undefined : 'Of what could be read and priced';
  const total = (value: number): string => usd(knownTotal(value, complete));
  const why =
    atLevel > 0
      ? `${atLevel} of ${countText(owing.length, 'loan')}`
      : level === 'safe'
        ? 'Nothing is owed'
        : 'Not everything was checked';
  return (
    <>
      <Tiles>
        <Tile label="Overall risk" note={why}>
          <span className={clsx('flex items-center gap-1.5', text)}>
            <Icon aria-hidden size={18} />
            {label}
          </span>
        </Tile>
        <Tile label="Net worth" note={partial ?? `${usd(assets)} in assets`} doubtful={!complete}>
          {total(netWorth)}
        </Tile>
        <Tile
          label="Debt"
          note={partial ?? `${formatPercent(debt && debt / assets, { decimals: 1 })} of assets`}
          doubtful={!complete}
        >
          {total(debt)}
        </Tile>
        <Tile
          label="Lowest health factor"
          note={lowestIsSure ? (owing[0]?.name ?? 'A loan is liquidated below 1') : 'Not every loan could be read'}
          doubtful={!lowestIsSure}
        >
          <HealthFigure health={lowestHealth} />
        </Tile>
      </Tiles>
      {positions.length === 0 ? (
        <NothingFound portfolio={portfolio} title="No positions">
          This account holds nothing in any of the places below.
        </NothingFound>
      ) : (
        <>
          <NextActions actions={actions} />
          <Heading>Positions</Heading>
          <Rows label="Positions" columns={COLUMNS} rows={positions} rowKey={positionKey} />
        </>
      )}
    </>
  );
}
