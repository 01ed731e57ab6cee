/** The dark theme of `app/globals.css`, for a picture drawn where there is no CSS. A test keeps the two equal. */
export const PALETTE = {
  panel: '#0e121a',
  line: '#212837',
  ink: '#e7ebf3',
  muted: '#919db3',
  accent: '#66b0ff',
  caution: '#f2b84b',
  green: '#2fc98e',
  red: '#fa6b7e',
};
export const SERIES = ['#f2c14e', '#b694ff', '#4fd1e0', '#ff9ecb', '#a8d867', '#ffa66b'];

export const seriesColor = (slot: number): string => SERIES[slot % SERIES.length] ?? PALETTE.ink;
