import { readFileSync } from 'node:fs';
import { renderToStaticMarkup } from 'react-dom/server';
import { encodeAbiParameters, pad } from 'viem';
import { expect, test } from 'vitest';
import { chartTitle } from '@/lib/links/chart-title';
import { defaultView } from '@/lib/links/chart-view';
import { publicConfig } from '@/lib/networks/config';
import { bookMarket, listedToken } from '@/lib/networks/markets';
import { describeToken } from '@/lib/sources/read-token';
import { HOSTILE } from '@/lib/testing/hostile';
import { ChartPicture } from './chart-picture';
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

test("a token's symbol and a failure's words reach the picture as text that its font has", () => {
  const [network, view] = [publicConfig({}).networks.base, defaultView(2)];
  const pictures = HOSTILE.map((text) => {
    const symbol = encodeAbiParameters([{ type: 'string' }], [text]);
    const token = describeToken(network, `0x${'12'.repeat(20)}`, { decimals: pad('0x12'), symbol, name: '0x' });
    const title = chartTitle(bookMarket(network, token, listedToken(network, 'USDC')), view);
    expect(title.length).toBeLessThan(80);
    return renderToStaticMarkup(ChartPicture({ title, view, blockTime: 2, chart: text }));
  });
  expect(pictures[0]).toContain('&lt;img src=x … (unlisted 0x1212');
  expect(pictures.join('')).not.toMatch(/<img|<script|[^ -~·…–]/);
});
