import { defineStored, isRecord } from './versioned';

export const THEMES = ['dark', 'light', 'system'] as const;
/** The colours of up and down, in that order. */
export const COLOR_PAIRS = ['green-red', 'red-green', 'blue-orange'] as const;

export interface Appearance {
  theme: (typeof THEMES)[number];
  colors: (typeof COLOR_PAIRS)[number];
}

export const appearance = defineStored<Appearance>({
  key: 'appearance',
  version: 1,
  fallback: { theme: 'dark', colors: 'green-red' },
  parse(data) {
    const theme = THEMES.find((name) => isRecord(data) && name === data.theme);
    const colors = COLOR_PAIRS.find((name) => isRecord(data) && name === data.colors);
    if (!theme || !colors) throw new Error('Unknown theme or colours.');
    return { theme, colors };
  },
});
