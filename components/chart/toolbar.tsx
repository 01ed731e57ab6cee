import { clsx } from 'clsx';
import { BellPlus, ChartSpline, Ellipsis, Link2, Minus, Share2, Slash } from 'lucide-react';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import { newAlert } from '@/components/alerts/new-alert';
import { useChartSession } from '@/components/market/context';
import { useCommands } from '@/components/palette/commands';
import { Button, IconButton } from '@/components/ui/button';
import { Segmented } from '@/components/ui/segmented';
import { Select } from '@/components/ui/select';
import { zoneName } from '@/components/ui/time';
import { toast } from '@/components/ui/toast';
import { INTERVALS, type Interval } from '@/lib/analytics/candles';
import { LIMITS, tidyAnchor, type ChartView } from '@/lib/links/chart-view';
import { companionPool } from '@/lib/networks/markets';
import type { ChartController } from './chart-controller';
import { copyLink, linkTo } from './copy-link';
import type { Tool } from './drawings';
import type { ChangeView } from './use-chart-link';

const IndicatorsDialog = lazy(() => import('./indicators-dialog'));
const ShareDialog = lazy(() => import('./share-dialog'));

const INTERVAL_OPTIONS = (Object.keys(INTERVALS) as Interval[]).map((value) => ({ value, label: value }));
const TYPE_OPTIONS = [
  { value: 'candles', label: 'Candles' },
  { value: 'line', label: 'Line' },
  { value: 'blocks', label: 'Blocks' },
] as const;
const DIVIDER = <span className="mx-1 h-4 shrink-0 border-l" />;

interface ToolbarProps {
  view: ChartView;
  change: ChangeView;
  controller?: ChartController;
  tool?: Tool;
  onTool: (tool?: Tool) => void;
}

export function Toolbar({ view, change, controller, tool, onTool }: ToolbarProps): ReactNode {
  const { market } = useChartSession();
  const [dialog, setDialog] = useState<'indicators' | 'share'>();
  // A phone has room for the interval and the type. The rest unfolds below them.
  const [unfolded, setUnfolded] = useState(false);
  const folding = unfolded ? 'max-sm:w-full max-sm:flex-wrap' : 'max-sm:hidden';
  const [localZone] = useState(() => zoneName(Date.now() / 1000, 'local'));
  const byBlock = view.type === 'blocks';
  const copy = (): void => void copyLink(linkTo(market, view));
  const setAlert = (): void => newAlert.set({ market });
  const setInterval = (interval: Interval): void =>
    change({ interval, type: byBlock ? 'candles' : view.type, range: undefined });
  const setType = (type: ChartView['type']): void =>
    change({ type, range: byBlock === (type === 'blocks') ? view.range : undefined });

  /** A keyboard cannot point, so it gets a line through the prices in sight, to move from there. */
  function draw(chosen: Tool, pointing: boolean): void {
    const [list, name] = chosen === 'level' ? (['levels', 'horizontal'] as const) : (['trends', 'trend'] as const);
    if (view[list].length >= LIMITS[list])
      return toast({ title: `A chart holds at most ${LIMITS[list]} ${name} lines` });
    if (pointing) return onTool(tool === chosen ? undefined : chosen);
    const priced = controller?.visiblePoints.filter(({ close }) => close > 0) ?? [];
    const [from, to] = [priced[0], priced.at(-1)].map(
      (point) => point && tidyAnchor({ time: point.time, price: view.inverted ? 1 / point.close : point.close }),
    );
    if (from && to)
      change(chosen === 'level' ? { levels: [...view.levels, to.price] } : { trends: [...view.trends, [from, to]] });
  }

  const toggles = [
    {
      text: 'Log',
      label: 'logarithmic scale',
      on: view.scale === 'log',
      run: () => change({ scale: view.scale === 'log' ? 'linear' : 'log' }),
    },
    { text: 'Invert', label: 'inverted price', on: view.inverted, run: () => change({ inverted: !view.inverted }) },
    {
      text: 'Local',
      label: `local time (${localZone})`,
      on: view.zone === 'local',
      run: () => change({ zone: view.zone === 'utc' ? 'local' : 'utc' }),
    },
    ...(market.kind === 'book' && companionPool(market)
      ? [
          {
            text: 'Pool',
            label: 'the Uniswap pool’s price',
            on: view.overlay,
            run: () => change({ overlay: !view.overlay }),
          },
        ]
      : []),
  ];

  useCommands('Chart', [
    { label: 'Copy a link to this chart', run: copy },
    { label: 'Set a price alert on this market', run: setAlert },
    { label: 'Share or export this chart', run: () => setDialog('share') },
    { label: 'Edit averages and indicators', run: () => setDialog('indicators') },
    ...INTERVAL_OPTIONS.map(({ value }) => ({ label: `Set the interval to ${value}`, run: () => setInterval(value) })),
    ...TYPE_OPTIONS.map(({ value }) => ({
      label: `Draw the chart as ${value === 'line' ? 'a line' : value}`,
      run: () => setType(value),
    })),
    ...toggles.map(({ label, on, run }) => ({ label: `Turn ${on ? 'off' : 'on'} ${label}`, run })),
    { label: 'Add a horizontal line', run: () => draw('level', false) },
    { label: 'Add a trend line', run: () => draw('trend', false) },
    { label: 'Remove all drawings', run: () => change({ levels: [], trends: [] }) },
  ]);

  return (
    <div className="flex min-h-9 shrink-0 items-center border-b max-sm:flex-wrap max-sm:px-1.5 pointer-coarse:min-h-12">
      <div className="flex min-w-0 flex-1 scroll-row items-center gap-px px-1.5 max-sm:contents">
        <Segmented
          look="quiet"
          label="Interval"
          value={byBlock ? undefined : view.interval}
          options={INTERVAL_OPTIONS}
          onChange={setInterval}
        />
        {DIVIDER}
        <Select label="Chart type" value={view.type} options={TYPE_OPTIONS} onChange={setType} className="shrink-0" />
        <IconButton
          icon={Ellipsis}
          label="More chart tools"
          aria-expanded={unfolded}
          onClick={() => setUnfolded(!unfolded)}
          className="my-0.5 ml-auto aria-expanded:text-accent sm:hidden"
        />
        <div className={clsx('flex shrink-0 items-center sm:gap-px', folding)}>
          <Button variant="ghost" size="sm" aria-haspopup="dialog" onClick={() => setDialog('indicators')}>
            <ChartSpline aria-hidden size={14} />
            Indicators
          </Button>
          <IconButton
            icon={Minus}
            label="Draw a horizontal line"
            aria-pressed={tool === 'level'}
            onClick={({ detail }) => draw('level', detail > 0)}
          />
          <IconButton
            icon={Slash}
            label="Draw a trend line"
            aria-pressed={tool === 'trend'}
            onClick={({ detail }) => draw('trend', detail > 0)}
          />
          {DIVIDER}
          {toggles.map(({ text, label, on, run }) => (
            <Button key={text} variant="ghost" size="sm" title={`Show ${label}`} aria-pressed={on} onClick={run}>
              {text}
            </Button>
          ))}
        </div>
      </div>
      <div className={clsx('flex items-center gap-px sm:px-1.5 sm:max-xl:border-l', folding)}>
        <IconButton icon={BellPlus} label="Set a price alert" aria-haspopup="dialog" onClick={setAlert} />
        <Button variant="ghost" size="sm" onClick={copy} className="pointer-coarse:min-w-11">
          <Link2 aria-hidden size={14} />
          <span className="sm:max-xl:sr-only">Copy link</span>
        </Button>
        <IconButton icon={Share2} label="Share or export" aria-haspopup="dialog" onClick={() => setDialog('share')} />
      </div>
      <Suspense>
        {dialog === 'indicators' && (
          <IndicatorsDialog view={view} change={change} onClose={() => setDialog(undefined)} />
        )}
        {dialog === 'share' && controller && (
          <ShareDialog view={view} controller={controller} onClose={() => setDialog(undefined)} />
        )}
      </Suspense>
    </div>
  );
}
