import { afterEach, expect, test, vi } from 'vitest';
import { axisLabels } from './axis-labels';

afterEach(() => vi.unstubAllEnvs());

test('C2: the hour that repeats gets two labels, told apart by their zone', () => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  const { full } = axisLabels({ kind: 'time', seconds: 3600 }, 'local');
  const firstTwoOClock = Date.UTC(2025, 9, 26, 0) / 1000;
  expect([full(firstTwoOClock), full(firstTwoOClock + 3600)]).toEqual([
    '2025-10-26 02:00 UTC+2',
    '2025-10-26 02:00 UTC+1',
  ]);
});

test('a daily candle keeps its UTC date west of Greenwich', () => {
  vi.stubEnv('TZ', 'America/St_Johns');
  const midnight = Date.UTC(2025, 5, 2) / 1000;
  expect(axisLabels({ kind: 'time', seconds: 86_400 }, 'local').tick(midnight, true)).toBe('2 Jun');
  const hourly = axisLabels({ kind: 'time', seconds: 3600 }, 'local');
  expect([hourly.tick(midnight, true), hourly.full(midnight)]).toEqual(['1 Jun 21:30', '2025-06-01 21:30 UTC-2:30']);
});
