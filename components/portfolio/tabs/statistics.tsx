import { clsx } from 'clsx';
import Link from 'next/link';
import { useState, type ReactNode } from 'react';
import type { AccountTab } from '@/components/account/tab';
import { useSources } from '@/components/network/context';
import { Empty } from '@/components/ui/panel-state';
import type { Column } from '@/components/ui/table';
import { formatCompact, formatNumber, shortAddress } from '@/lib/amounts/format';
import { amountToNumber } from '@/lib/amounts/price';
import { listedBookMarkets } from '@/lib/networks/markets';
import type { BookMarket } from '@/lib/networks/types';
import type { CsvFormat } from '@/lib/portfolio/csv';
import { LARGEST_POSITIONS_CSV, MARKET_DAYS_CSV, type InMarket } from '@/lib/portfolio/csv-formats';
import { portfolioPath } from '@/lib/portfolio/link';
import { feesInQuote, readMarketStatistics, type MarketDay, type MarketStatistics } from '@/lib/portfolio/statistics';
import { Amount, Unit, VALUATION_COLUMNS } from '../cells';
import { usePortfolio } from '../context';
import { DayChart, formatDay } from '../day-chart';
import { ExportButton } from '../export-button';
import { MarketFilter } from '../filters';
import { Toolbar } from '../list-panel';
import { BlockNote, ReadState } from '../read-state';
import { useIndexed } from '../reading';
import { Rows, type RowsProps } from '../rows';

type Holder = InMarket<MarketStatistics['largestPositions'][number]>;

/** A young market is drawn from its first trade, but over no fewer days than this. */
const FEWEST_DAYS = 7;

const DAY_COLUMNS: Column<InMarket<MarketDay>>[] = [
  { header: 'Day (UTC)', cell: ({ start }) => formatDay(start) },
  {
    header: 'Volume',
    end: true,
    cell: (day) => <Amount places={2} amount={day.volume.quote} token={day.market.quote} />,
  },
  { header: 'Base volume', end: true, cell: (day) => <Amount amount={day.volume.base} token={day.market.base} /> },
  { header: 'Fills', end: true, cell: (day) => formatNumber(day.fillCount, 0) },
  { header: 'Fees in quote', end: true, cell: (day) => <Amount amount={day.fees.quote} token={day.market.quote} /> },
  { header: 'Fees in base', end: true, cell: (day) => <Amount amount={day.fees.base} token={day.market.base} /> },
  { header: 'Traders', end: true, cell: (day) => formatNumber(day.traderCount, 0) },
];

function Charts({ market: { quote }, days }: { market: BookMarket; days: MarketDay[] }): ReactNode {
  const [chosen, setChosen] = useState<number>();
  const shown = days.slice(
    Math.min(
      days.findIndex(({ fillCount }) => fillCount > 0),
      days.length - FEWEST_DAYS,
    ),
  );
  const chart = (title: string, value: (day: MarketDay) => number, counts = false): ReactNode => (
    <DayChart
      title={title}
      unit={!counts && <Unit token={quote} />}
      days={shown.map((day) => ({ start: day.start, value: value(day) }))}
      format={counts ? (count) => formatNumber(count, 0) : formatCompact}
      chosen={Math.min(chosen ?? Infinity, shown.length - 1)}
      onChoose={setChosen}
    />
  );
  return (
    <div className="grid border-b max-md:divide-y md:grid-cols-3 md:divide-x">
      {chart('Volume', (day) => amountToNumber(day.volume.quote, quote.decimals))}
      {chart('Protocol fees', (day) => amountToNumber(feesInQuote(day), quote.decimals))}
      {chart('Traders', (day) => day.traderCount, true)}
    </div>
  );
}

function holderColumns(largest: bigint, block?: number): Column<Holder>[] {
  const account = ({ market, account: address }: Holder): ReactNode => (
    <Link
      href={portfolioPath(market.network.id, { account: address, tab: 'positions', block })}
      prefetch={false}
      title={address}
      className="inline-block py-1 font-medium text-accent hover:underline"
    >
      {shortAddress(address)}
    </Link>
  );
  const bar = ({ netBase }: Holder): ReactNode => (
    <div aria-hidden className="w-32 lg:w-64">
      <div
        className={clsx('h-1.5 min-w-0.5 rounded-full', netBase > 0n ? 'bg-up/70' : 'bg-down/70')}
        style={{ width: `${Math.abs(Number(netBase) / Number(largest)) * 100}%` }}
      />
    </div>
  );
  const figures = VALUATION_COLUMNS.filter(({ header }) => header !== 'Last price');
  return [
    { header: 'Account', cell: account },
    ...figures.slice(0, 2),
    { header: 'Relative size', hideHeader: true, className: 'w-0', cell: bar },
    ...figures.slice(2),
  ];
}

function Section<Row>({
  market,
  block,
  csv,
  empty,
  ...rows
}: RowsProps<Row> & { market: BookMarket; block: number; csv: CsvFormat<Row>; empty: string }): ReactNode {
  const any = rows.rows.length > 0;
  return (
    <div className="border-b">
      <div className="flex min-h-10 items-center justify-between pr-1 pl-3">
        <h2 className="font-semibold">{rows.label}</h2>
        {any && (
          <ExportButton
            what={rows.label.toLowerCase()}
            subject={market.id}
            format={csv}
            readAll={() => ({ block, rows: [...rows.rows] })}
          />
        )}
      </div>
      {any ? <Rows {...rows} /> : <Empty>{empty}</Empty>}
    </div>
  );
}

function Figures({ market, statistics }: { market: BookMarket; statistics: MarketStatistics }): ReactNode {
  const { view } = usePortfolio();
  const { block, days, largestPositions } = statistics;
  const traded = days.filter(({ fillCount }) => fillCount > 0).map((day) => ({ ...day, market }));
  return (
    <>
      {traded.length > 0 && <Charts key={market.id} market={market} days={days} />}
      <Section
        label="Largest positions"
        columns={holderColumns(largestPositions[0]?.netBase ?? 1n, view.block)}
        rows={largestPositions.map((position) => ({ ...position, market }))}
        rowKey={({ account }) => account}
        csv={LARGEST_POSITIONS_CSV}
        empty="Nobody holds a position in this market."
        {...{ market, block }}
      />
      <Section
        label="Daily totals"
        columns={DAY_COLUMNS}
        rows={traded.reverse()}
        rowKey={({ start }) => start}
        csv={MARKET_DAYS_CSV}
        empty={`No trades in the last ${days.length} days.`}
        {...{ market, block }}
      />
      <p className="px-3 py-2 text-2xs text-muted">
        The last {days.length} days, in UTC. The chart values fees paid in the base token at the day’s average price.
        Traders are distinct makers and takers.
      </p>
    </>
  );
}

function Statistics(): ReactNode {
  const sources = useSources();
  const { view, market = listedBookMarkets(sources.network)[0] } = usePortfolio();
  const { block } = view;
  const reading = useIndexed({
    key: ['statistics', market?.id],
    block,
    read: market && (() => readMarketStatistics(sources, market, { block })),
  });
  if (!market) return <Empty>{sources.network.name} lists no market.</Empty>;
  return (
    <>
      <Toolbar
        filters={<MarketFilter fallback={market} />}
        note={<BlockNote block={reading.data?.block} source="subgraph" />}
      />
      <ReadState what="market statistics" source="subgraph" reading={reading}>
        {(statistics) => <Figures market={market} statistics={statistics} />}
      </ReadState>
    </>
  );
}

export const statisticsTab: AccountTab = {
  id: 'statistics',
  label: 'Market statistics',
  needsBook: true,
  Panel: Statistics,
};
