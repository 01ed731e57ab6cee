import { ColorType, CrosshairMode, LineStyle, type ChartOptions, type DeepPartial } from 'lightweight-charts';

const NAMES = ['panel', 'raised', 'line', 'line-strong', 'ink', 'muted', 'accent', 'up', 'down'] as const;
const SERIES_COLORS = 6;

export type ChartTheme = Record<(typeof NAMES)[number], string> & { font: string; series: (slot: number) => string };

/** The CSS variable of the colour for an average or indicator line. */
export const seriesVariable = (slot: number): string => `--series-${(slot % SERIES_COLORS) + 1}`;

/** The page's own colours, which a canvas cannot take from CSS by itself. */
export function readTheme(): ChartTheme {
  const style = getComputedStyle(document.body);
  const colors = Object.fromEntries(NAMES.map((name) => [name, style.getPropertyValue(`--${name}`)]));
  const series = (slot: number): string => style.getPropertyValue(seriesVariable(slot));
  return { ...colors, font: style.fontFamily, series } as ChartTheme;
}

/** A six-digit colour at about a third of its strength. */
export const faint = (color: string): string => `${color}55`;

export function themeOptions(theme: ChartTheme): DeepPartial<ChartOptions> {
  const crosshair = { color: theme.muted, style: LineStyle.Dashed, labelBackgroundColor: theme['line-strong'] };
  return {
    layout: {
      background: { type: ColorType.Solid, color: theme.panel },
      textColor: theme.muted,
      fontFamily: theme.font,
      fontSize: 11,
      panes: { separatorColor: theme.line, separatorHoverColor: theme.raised },
      // The status bar, the settings page and the README carry TradingView's credit.
      attributionLogo: false,
    },
    grid: { vertLines: { color: theme.raised }, horzLines: { color: theme.raised } },
    crosshair: { mode: CrosshairMode.Normal, vertLine: crosshair, horzLine: crosshair },
    rightPriceScale: { borderColor: theme.line },
    timeScale: { borderColor: theme.line },
  };
}
