import fc from 'fast-check';
import { isAddress } from 'viem';
import { expect, test } from 'vitest';
import { parsePortfolioLink, portfolioPath } from '@/lib/portfolio/link';
import { steeringIn, textOf } from '@/lib/testing/hostile';
import { formatChartLink, parseChartLink } from './chart-link';

const RUNS = { seed: 9, numRuns: 3000 };

/** Not escaped, so that broken percent signs and stray separators get in too. */
function queryOf(names: string, words: string) {
  const field = fc.tuple(fc.constantFrom(...names.split(' ')), textOf(`${words} & = % %E0%A4 %00 + ?`.split(' '), 4));
  return fc.array(field, { maxLength: 6 }).map((fields) => fields.map((each) => each.join('=')).join('&'));
}

function expectPlain(problems: string[]) {
  expect(steeringIn(problems.join())).toEqual([]);
  expect(problems.filter((problem) => problem.length > 300)).toEqual([]);
}

test("C3: any chart's link gives a view that survives its own link, and short plain notices", () => {
  const query = queryOf(
    'interval ma block type from to blocks bars scale invert tz overlay ind hline trend __proto__',
    ': , - . e 0 1 20 1e999 sma bb macd rsi entries blocks none 5m log pool',
  );
  const views = new Set<string>();
  const property = fc.property(query, fc.constantFrom(0.2, 2, 12), (text, blockTime) => {
    const { view, problems } = parseChartLink(text, blockTime);
    expectPlain(problems);
    const link = formatChartLink(view);
    views.add(link);
    expect(link).toMatch(/^\?[\w=&,:.-]+$/);
    expect(parseChartLink(link, blockTime)).toEqual({ view, problems: [] });
  });
  fc.assert(property, RUNS);
  expect(views.size).toBeGreaterThan(100);
});

test("C3: any account's link does too", () => {
  const tabs = ['fills', 'orders'];
  const query = queryOf(
    'account tab side status role block',
    `0x 0x${'ab'.repeat(20)} AB fills buy open maker , . 000`,
  );
  const paths = new Set<string>();
  const property = fc.property(query, (text) => {
    const { view, problems } = parsePortfolioLink(text, tabs);
    expectPlain(problems);
    expect(view.account === undefined || isAddress(view.account)).toBe(true);
    expect(Number.isSafeInteger(view.block ?? 0)).toBe(true);
    const path = portfolioPath('demo', view);
    paths.add(path);
    expect(parsePortfolioLink(path.split('?')[1] ?? '', tabs)).toEqual({ view, problems: [] });
  });
  fc.assert(property, RUNS);
  expect(paths.size).toBeGreaterThan(50);
});
