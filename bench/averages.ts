import { SMA as ListSma } from 'technicalindicators';
import { SMA as StreamSma } from 'trading-signals';
import { ChartEngine } from '@/lib/analytics/chart-engine';
import { EntryTable } from '@/lib/analytics/entry-table';
import { MovingAverage } from '@/lib/analytics/moving-average';
import type { Trade } from '@/lib/analytics/types';
import { ms, priceAt, race, type Result } from './measure';

const PAIR = { base: { decimals: 18 }, quote: { decimals: 6 } };
const [ENTRIES, FEW_ENTRIES, WINDOW] = [1_000_000, 10_000, 7200];
const BLOCKS_A_ROUND = 1200;

function tradeAt(block: number): Trade {
  const amounts = { baseAmount: 10n ** 18n, quoteAmount: 2_500_000_000n };
  return { block, logIndex: 0, time: block * 12, price: priceAt(block), side: 'buy', ...amounts };
}
const tradesUpTo = (count: number): Trade[] => Array.from({ length: count }, (_, index) => tradeAt(index + 1));

/** The same sweep where about half of the blocks are empty. */
function gappySweep(): () => Float64Array {
  const table = new EntryTable(PAIR);
  let block = 0;
  table.append(
    tradesUpTo(ENTRIES).map((trade, index) => ({
      ...trade,
      block: (block += 1 + Math.floor(3 * Math.sin(index * index) ** 2)),
    })),
  );
  return () =>
    new MovingAverage(table, { window: WINDOW, mode: 'blocks' }).sample(table.columns.block.subarray(0, ENTRIES));
}

/** Every block has an entry, so the libraries' count of values and our count of blocks are the same window. */
export function wholeAverage(): Result[] {
  const table = new EntryTable(PAIR);
  table.append(tradesUpTo(ENTRIES));
  const [blocks, entries] = [table.columns.block.subarray(0, ENTRIES), table.columns.entry.subarray(0, ENTRIES)];
  const ours = (): Float64Array => new MovingAverage(table, { window: WINDOW, mode: 'blocks' }).sample(blocks);
  const near = race({ ours, copy: () => entries.slice() }, 41);
  const values = Array.from(entries);
  const peers = {
    technicalindicators: () => ListSma.calculate({ period: WINDOW, values }),
    'trading-signals'() {
      const average = new StreamSma(WINDOW);
      return values.map((value) => average.add(value));
    },
  };
  const last = Number(ours().at(-1));
  const checked = (run: () => (number | null)[]) => (): void => {
    if (!(Math.abs(Number(run().at(-1)) / last - 1) < 1e-9)) throw new Error('A peer computed another average.');
  };
  const { withGaps } = race({ withGaps: gappySweep() }, 9);
  const far = race(
    { technicalindicators: checked(peers.technicalindicators), 'trading-signals': checked(peers['trading-signals']) },
    3,
  );
  const lead = Math.min(...Object.values(far)) / near.ours;
  const peerTimes = Object.entries(far).map(([name, time]) => `${name} ${ms(time)}`);
  return [
    {
      what: 'A 7200-block average over 1,000,000 entries',
      measured: `${ms(near.ours)}: ${lead.toFixed(0)} times the faster peer (${peerTimes.join(', ')})`,
      target: '30 times',
      holds: lead >= 30,
    },
    {
      what: 'The same, against a plain copy of the array',
      measured: `${(near.ours / near.copy).toFixed(2)} times (copy ${ms(near.copy)}). With empty blocks among the entries, which the peers cannot do: ${ms(withGaps)}`,
      target: 'at most 3 times',
      holds: near.ours <= 3 * near.copy,
    },
  ];
}

/** All that the worker does for a block: the table, the candle, both averages and the day's figures. */
export function newBlock(): Result[] {
  function miner(entries: number): () => void {
    const engine = new ChartEngine(PAIR);
    const averages = [300, WINDOW].map((window) => ({ window, mode: 'blocks' as const }));
    let block = entries;
    engine.update([
      {
        to: 'chart',
        spec: { axis: { kind: 'time', seconds: 300 }, inverted: false, overlay: false, averages, indicators: [] },
      },
      { to: 'market', event: { type: 'start', head: tradeAt(block) } },
      {
        to: 'market',
        event: { type: 'older', trades: tradesUpTo(entries), coverage: { fromBlock: 1, fromTime: 12, complete: true } },
      },
    ]);
    return () => {
      for (let count = 0; count < BLOCKS_A_ROUND; count++) {
        const trade = tradeAt(++block);
        engine.update([{ to: 'market', event: { type: 'newer', trades: [trade], head: trade } }]);
      }
    };
  }
  const { many, few } = race({ many: miner(ENTRIES), few: miner(FEW_ENTRIES) }, 7);
  const each = (time: number): string => `${((time * 1000) / BLOCKS_A_ROUND).toFixed(1)} µs`;
  const measured = `${(many / few).toFixed(2)} times (${each(many)} against ${each(few)})`;
  return [
    {
      what: 'One new block, with 1,000,000 entries against 10,000',
      measured,
      target: 'at most 1.5 times',
      holds: many <= 1.5 * few,
    },
  ];
}
