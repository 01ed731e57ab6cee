import { clsx } from 'clsx';
import { useMemo, useState, type ReactNode } from 'react';
import { Heading } from '@/components/pools/cells';
import { Rows } from '@/components/portfolio/rows';
import { changeSafetyView, useSafetyField } from '@/components/safety/use-safety-view';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import type { Column } from '@/components/ui/table';
import { Tile, Tiles } from '@/components/ui/tiles';
import { formatPrice } from '@/lib/amounts/format';
import { describeError } from '@/lib/errors';
import type { Portfolio } from '@/lib/safety/risk/portfolio';
import { knownTotal } from '@/lib/safety/risk/positions';
import {
  DEFAULT_MOVES,
  parseMoves,
  stressTest,
  type Scenario,
  type StressTest,
  type Survival,
} from '@/lib/safety/risk/stress';
import { HealthFigure, NothingFound, positionKey, PositionName, usd } from './cells';
import { moveText, StressChart } from './stress-chart';

const DEFAULT_TEXT = DEFAULT_MOVES.join(', ');

function readMoves(text: string): { moves?: number[]; error?: string } {
  try {
    return { moves: parseMoves(text) };
  } catch (error) {
    return { error: describeError(error) };
  }
}

function MovesForm({ given }: { given: string }): ReactNode {
  /** What is being typed. Otherwise the field shows the address's. */
  const [draft, setDraft] = useState<string>();
  const text = draft ?? given;
  const { moves, error } = readMoves(text);
  return (
    <form
      className="flex items-start gap-2 border-b p-3"
      onSubmit={(event) => {
        event.preventDefault();
        if (!moves) return;
        changeSafetyView({ moves: moves.join(',') });
        setDraft(undefined);
      }}
    >
      <Field
        label="Moves in ETH, in percent"
        className="max-w-sm flex-1"
        value={text}
        error={error}
        hint="From −99 to +500, with commas between."
        onChange={(event) => setDraft(event.target.value)}
      />
      <Button type="submit" className="mt-5 h-9! pointer-coarse:h-11!">
        Run
      </Button>
    </form>
  );
}

const NO_EDGE = {
  all: ['Any', 'No such move liquidates anything'],
  none: ['None', 'A loan can be liquidated now'],
  unknown: ['Unknown', 'Not every loan could be judged'],
} as const;

function SurvivalTile({
  way,
  survival,
  ether,
}: {
  way: 'fall' | 'rise';
  survival: Survival;
  ether?: number;
}): ReactNode {
  function words(): readonly [value: string, note: string] {
    if (!('percent' in survival)) return NO_EDGE[survival.state];
    const value = `${survival.percent.toFixed(2)}%`;
    if (survival.state === 'at-most') return [`At most ${value}`, NO_EDGE.unknown[1]];
    const factor = 1 + (way === 'fall' ? -survival.percent : survival.percent) / 100;
    return [value, ether ? `With ETH at $${formatPrice(ether * factor)}` : 'Before the first liquidation'];
  }
  const [value, note] = words();
  return (
    <Tile label={`Largest ${way} survived`} note={note} doubtful={!['limited', 'all'].includes(survival.state)}>
      {value}
    </Tile>
  );
}

const scenarioName = ({ move }: Scenario): string => (move === 0 ? 'Now' : `ETH ${moveText(move)}`);

function scenarioColumns({ now, allJudged, complete }: StressTest): Column<Scenario>[] {
  const total = (value: number): string => usd(knownTotal(value, complete));
  function liquidations({ positions }: Scenario): ReactNode {
    const names = positions.filter(({ liquidated }) => liquidated).map(({ position }) => position.name);
    if (names.length > 0) return <span className="whitespace-normal text-danger">{names.join(', ')}</span>;
    return <span className="text-muted">{allJudged ? 'None' : 'Unknown'}</span>;
  }
  return [
    { header: 'Scenario', cell: (scenario) => <span className="font-semibold">{scenarioName(scenario)}</span> },
    { header: 'Value', end: true, cell: ({ value }) => total(value) },
    { header: 'Debt', end: true, cell: ({ debt }) => total(debt) },
    { header: 'Penalties', end: true, cell: ({ penalty }) => total(penalty) },
    { header: 'Net worth', end: true, cell: ({ netWorth }) => total(netWorth) },
    { header: 'Change', end: true, cell: ({ netWorth }) => usd(netWorth - now.netWorth, { signed: true }) },
    { header: 'Liquidations', className: 'md:w-1/3', cell: liquidations },
  ];
}

/** Each position's value less its debt, in each scenario. */
function ByPosition({ portfolio, scenarios }: { portfolio: Portfolio; scenarios: Scenario[] }): ReactNode {
  const rows = portfolio.positions.map((position, index) => ({ position, index }));
  const columns = scenarios.map((scenario): Column<(typeof rows)[number]> => ({
    header: scenarioName(scenario),
    end: true,
    cell({ index }) {
      const after = scenario.positions[index];
      if (!after) return null;
      return (
        <span className={clsx('block md:py-1', after.liquidated && 'text-danger')}>
          {usd(after.value - after.debt)}
          {after.health !== 'no-debt' && (
            <span className={clsx('block text-2xs', !after.liquidated && 'text-muted')}>
              {after.liquidated ? 'Liquidated at' : 'Health'} <HealthFigure health={after.health} />
            </span>
          )}
        </span>
      );
    },
  }));
  return (
    <Rows
      label="Positions under stress"
      columns={[{ header: 'Position', cell: ({ position }) => <PositionName position={position} /> }, ...columns]}
      rows={rows}
      rowKey={({ position }) => positionKey(position)}
    />
  );
}

export function Stress({ portfolio }: { portfolio: Portfolio }): ReactNode {
  const given = useSafetyField('moves')?.replaceAll(',', ', ') ?? DEFAULT_TEXT;
  const test = useMemo(() => stressTest(portfolio, readMoves(given).moves), [portfolio, given]);
  if (portfolio.positions.length === 0) {
    return (
      <NothingFound portfolio={portfolio} title="Nothing to test">
        This account holds nothing in any of the places below.
      </NothingFound>
    );
  }
  const { now, complete } = test;
  const scenarios = [now, ...test.scenarios.filter(({ move }) => move !== 0)];
  const worst = scenarios.reduce((low, each) => (each.netWorth < low.netWorth ? each : low));
  // A loan's own oracle decides its liquidation, and may differ from the pools.
  const held = portfolio.positions.flatMap(({ assets, debts }) => [...assets, ...debts]);
  const ether = held.find(({ token }) => !token.unlisted && token.symbol === 'WETH')?.price;
  return (
    <>
      <Tiles>
        <SurvivalTile way="fall" survival={test.largestFall} ether={ether} />
        <SurvivalTile way="rise" survival={test.largestRise} ether={ether} />
        <Tile
          label="Net worth now"
          note={complete ? 'Other prices are held still' : 'Of what could be read and priced'}
          doubtful={!complete}
        >
          {usd(now.netWorth)}
        </Tile>
        <Tile label="In the worst scenario" note={scenarioName(worst)}>
          {usd(worst.netWorth)}
        </Tile>
      </Tiles>
      <MovesForm given={given} />
      <Heading>Net worth as ETH moves</Heading>
      <StressChart portfolio={portfolio} test={test} />
      <div className="border-y">
        <Rows label="Scenarios" columns={scenarioColumns(test)} rows={scenarios} rowKey={({ move }) => move} />
        <p className="border-t px-3 py-2 text-2xs text-muted">
          Ether and its staked forms move, and all else holds still. Net worth counts all debt, even what a liquidated
          loan’s collateral no longer covers.
        </p>
      </div>
      <Heading>Each position, less its debt</Heading>
      <ByPosition portfolio={portfolio} scenarios={scenarios} />
    </>
  );
}
