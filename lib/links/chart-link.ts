import { INTERVALS, type Interval } from '@/lib/analytics/candles';
import { plainText } from '@/lib/text';
import { CHART_TYPES, defaultView, LIMITS, type ChartRange, type ChartView } from './chart-view';
import * as fields from './link-fields';

export interface ParsedLink {
  view: ChartView;
  /** A sentence for each part that could not be used. */
  problems: string[];
}

const NONE = 'none';

/** Reads fields one by one, so that a bad one costs nothing but itself. */
class LinkReader {
  readonly problems: string[] = [];

  constructor(private readonly query: URLSearchParams) {}

  one<Value>(name: string, read: (text: string) => Value): Value | undefined {
    const text = this.query.get(name);
    return text === null ? undefined : this.attempt(name, text, read);
  }

  /** Undefined when the field is absent or nothing in it can be used. */
  list<Item>(name: string, limit: number, read: (text: string) => Item): Item[] | undefined {
    const text = this.query.get(name);
    if (text === null) return undefined;
    if (text === '' || text === NONE) return [];
    const parts = text.split(',').filter(Boolean);
    if (parts.length > limit) this.problems.push(`Only the first ${limit} of "${name}" are shown.`);
    const items = parts.slice(0, limit).map((part) => this.attempt(name, part, read));
    const distinct = new Map(items.filter((item) => item !== undefined).map((item) => [JSON.stringify(item), item]));
    return distinct.size > 0 ? [...distinct.values()] : undefined;
  }

  private attempt<Value>(name: string, text: string, read: (text: string) => Value): Value | undefined {
    try {
      return read(text);
    } catch (error) {
      if (!(error instanceof fields.FieldError)) throw error;
      this.problems.push(`"${name}=${plainText(text, 40)}" was ignored: ${error.message}.`);
      return undefined;
    }
  }
}

function readRange(link: LinkReader, type: ChartView['type']): ChartRange | undefined {
  const blocks = link.one('blocks', (text): ChartRange => {
    const [from = NaN, to = NaN, ...rest] = text.split('-').map(fields.readBlock);
    if (!(from < to) || rest.length > 0) throw new fields.FieldError('it is written first-last, the lower one first');
    if (type !== 'blocks') throw new fields.FieldError('it needs type=blocks');
    return { kind: 'blocks', from, to };
  });
  const from = link.one('from', fields.readTime);
  const to = link.one('to', (text) => {
    const time = fields.readTime(text);
    if (time <= (from ?? -1)) throw new fields.FieldError('it must be later than "from"');
    return time;
  });
  const bars = link.one('bars', (text) => fields.readNumber(text, { label: 'Bars', min: 2, max: LIMITS.bars }));
  if (blocks) return blocks;
  if (from !== undefined || to !== undefined) return { kind: 'time', from, to };
  return bars === undefined ? undefined : { kind: 'latest', bars };
}

function readPin(text: string): ChartView['pin'] {
  const [block = '', hash, ...rest] = text.split(':');
  if (rest.length > 0 || (hash !== undefined && !/^[0-9a-f]{1,64}$/.test(hash))) {
    throw new fields.FieldError("it is written as a block number, or number:hash with the start of the block's hash");
  }
  return { block: fields.readBlock(block), hash };
}

/** Never throws. It reads only the fields below, so no link can name an endpoint or start a signature. */
export function parseChartLink(query: string, blockTime: number): ParsedLink {
  const link = new LinkReader(new URLSearchParams(query));
  const usual = defaultView(blockTime);
  const choice = <Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined =>
    link.one(name, (text) => fields.readChoice(text, choices));
  const type = choice('type', CHART_TYPES) ?? usual.type;
  const view: ChartView = {
    interval: choice('interval', Object.keys(INTERVALS) as Interval[]) ?? usual.interval,
    type,
    scale: choice('scale', ['linear', 'log']) ?? usual.scale,
    inverted: choice('invert', ['0', '1']) === '1',
    zone: choice('tz', ['utc', 'local']) ?? usual.zone,
    overlay: choice('overlay', [NONE, 'pool']) === 'pool',
    averages: link.list('ma', LIMITS.averages, fields.readAverage) ?? usual.averages,
    indicators: link.list('ind', LIMITS.indicators, fields.readIndicator) ?? [],
    levels: link.list('hline', LIMITS.levels, fields.readPrice) ?? [],
    trends: link.list('trend', LIMITS.trends, fields.readTrend) ?? [],
    range: readRange(link, type),
    pin: link.one('block', readPin),
  };
  return { view, problems: link.problems };
}

/** The query for a view, with its `?`. No value needs escaping, so links stay readable. */
export function formatChartLink(view: ChartView): string {
  const { range, pin } = view;
  const values = {
    interval: view.interval,
    ma: view.averages.map(fields.writeAverage).join() || NONE,
    // The pin comes early so that a link cut short loses drawings before it loses its block.
    block: pin && (pin.hash ? `${pin.block}:${pin.hash}` : pin.block),
    type: view.type !== 'candles' && view.type,
    from: range?.kind === 'time' && range.from,
    to: range?.kind === 'time' && range.to,
    blocks: range?.kind === 'blocks' && `${range.from}-${range.to}`,
    bars: range?.kind === 'latest' && range.bars,
    scale: view.scale !== 'linear' && view.scale,
    invert: view.inverted && 1,
    tz: view.zone !== 'utc' && view.zone,
    overlay: view.overlay && 'pool',
    ind: view.indicators.map(fields.writeIndicator).join(),
    hline: view.levels.map(fields.writePrice).join(),
    trend: view.trends.map(fields.writeTrend).join(),
  };
  const given = Object.entries(values).filter(([, value]) => value || value === 0);
  return `?${given.map(([name, value]) => `${name}=${value}`).join('&')}`;
}
