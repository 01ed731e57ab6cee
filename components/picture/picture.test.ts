import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PALETTE, SERIES } from './palette';
import { drawable } from './text';

test("the picture's colours are the dark theme's", () => {
  const css = readFileSync(new URL('../../app/globals.css', import.meta.url), 'utf8');
  const colors = { ...PALETTE, ...Object.fromEntries(SERIES.map((color, index) => [`series-${index + 1}`, color])) };
  for (const [name, color] of Object.entries(colors)) expect(new RegExp(`--${name}: (#\\w+)`).exec(css)[1]).toBe(color);
});

test('text keeps to the bundled font', () => {
  expect(drawable('🚀USDС 0.0₇259 · 0x12…ab')).toBe('?USD? 0.0000000259 · 0x12…ab');
});
