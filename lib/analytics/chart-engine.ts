import type { Pair } from '@/lib/amounts/price';
import { invertCandle } from './candles';
import { blockLayout, candleLayout, type Layout } from './chart-layouts';
import type { ChartCommand, ChartFrame, ChartPoint, ChartSpec } from './chart-types';
import type { Series } from './indicators/kind';
import { INDICATORS } from './indicators/kinds';
import { MarketHistory } from './market-history';
import { MovingAverage } from './moving-average';
import { cell, firstIndex } from './search';
import type { BlockTime } from './types';

/** What is kept between frames, until the spec changes or the history does other than by growing at its head. */
interface Built {
  spec: ChartSpec;
  revision: number;
  layout: Layout;
  averages: MovingAverage[];
  indicators: Series[][];
  memories: number[][];
  firstX?: number;
  /** As of the last frame. */
  heads: BlockTime[];
}

/** Turns a market's events into frames for a chart. A new block costs only the points that it changes. */
export class ChartEngine {
  private readonly market: MarketHistory;
  private readonly overlay: MarketHistory;
  private spec?: ChartSpec;
  private built?: Built;

  constructor(pair: Pair) {
    this.market = new MarketHistory(pair);
    this.overlay = new MarketHistory(pair);
  }

  update(commands: ChartCommand[]): ChartFrame | undefined {
    const before = this.built;
    const rewinds: BlockTime[] = [];
    for (const command of commands) {
      if (command.to === 'chart') this.spec = command.spec;
      else this[command.to].apply(command.event);
      if (command.to !== 'chart' && command.event.type === 'rewind') rewinds.push(command.event.head);
    }
    const { spec, market } = this;
    if (!spec || market.revision === 0) return undefined;

    const revision = market.revision + this.overlay.revision;
    const kept = this.built?.spec === spec && this.built.revision === revision ? this.built : undefined;
    const built = (this.built = kept ?? this.build(spec, revision));
    const { from, points, bars, firstChangedBar } = built.layout.advance();
    for (const memory of built.memories) memory.length = Math.min(memory.length, firstChangedBar);

    this.fillAverages(points, built.averages);
    points.forEach((point, index) => {
      point.indicators = built.indicators.map((lines) => lines.map((line) => line(cell(bars, index))));
    });
    if (!kept) built.firstX = points[0]?.x;
    // A reorg lays the points out afresh, but those before it come out the same and need not be drawn again.
    const onlyRewound =
      !kept && before?.spec === spec && before.revision + rewinds.length === revision && before.firstX === built.firstX;
    const same = onlyRewound ? countUnchanged(points, spec.axis, [...rewinds, ...before.heads]) : 0;
    built.heads = spec.overlay ? [market.head, this.overlay.head] : [market.head];
    const changed = points.slice(same);
    return {
      whole: !kept && !onlyRewound,
      from: from + same,
      points: spec.inverted ? changed.map(invertPrices) : changed,
      head: market.head,
      coverage: market.coverage,
      warm: built.layout.bars.first >= 0,
      averages: built.averages.map((average) => average.at(market.head.block, market.coverage)),
      lastDay: market.lastDay(),
    };
  }

  private build(spec: ChartSpec, revision: number): Built {
    const overlay = spec.overlay ? this.overlay : undefined;
    const { axis, inverted } = spec;
    const input = {
      market: this.market,
      overlay,
      inverted,
      indicatorsFrom: spec.indicatorsFrom ?? { bars: 0, time: -Infinity },
    };
    const layout = axis.kind === 'time' ? candleLayout(input, axis) : blockLayout(input, axis);
    const memories: number[][] = [];
    const memory = (): number[] => (memories[memories.length] = []);
    return {
      spec,
      revision,
      layout,
      memories,
      heads: [],
      averages: spec.averages.map((average) => new MovingAverage(this.market.table, average, inverted)),
      indicators: spec.indicators.map(({ name, parameters }) =>
        INDICATORS[name].create({ ...layout.bars, first: Math.max(0, layout.bars.first), memory }, ...parameters),
      ),
    };
  }

  private fillAverages(points: ChartPoint[], averages: MovingAverage[]): void {
    const { coverage } = this.market;
    const placed = points.filter((point) => point.block !== undefined);
    const blocks = Float64Array.from(placed, (point) => point.block ?? NaN);
    averages.forEach((average, slot) => {
      const means = average.sample(blocks);
      placed.forEach((point, index) => {
        const full = average.isFull(cell(blocks, index), coverage);
        // A window cut short by what happens to be loaded would change as more loads, so it is not drawn.
        point.averages[slot] = full || coverage.complete ? { mean: cell(means, index), full } : undefined;
      });
    });
  }
}

/** How many points end before every one of these blocks. */
function countUnchanged(points: ChartPoint[], axis: ChartSpec['axis'], blocks: BlockTime[]): number {
  const limit = Math.min(
    ...blocks.map(({ block, time }) => (axis.kind === 'time' ? time - axis.seconds : block - axis.stride)),
  );
  return firstIndex(points.length, (index) => (points[index]?.x ?? Infinity) > limit);
}

/** Averages and indicators are computed from inverted prices, so only the prices themselves are left to turn. */
function invertPrices(point: ChartPoint): ChartPoint {
  return { ...invertCandle(point), overlay: 1 / point.overlay };
}
