import { expect, test } from 'vitest';
import { parseBlock, parsePortfolioLink, portfolioPath } from './link';

const account = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8';
const parse = (query) => parsePortfolioLink(query, ['balances', 'fills']);

test('a view survives its link, block 0 included', () => {
  const view = { account, tab: 'fills', market: 'WETH-USDC', side: 'buy', status: 'open', role: 'maker', block: 0 };
  expect(parse(portfolioPath('demo', view).split('?')[1])).toEqual({ view, problems: [] });
  expect(portfolioPath('demo', {})).toBe('/portfolio/demo');
});

test('an address may be in one case, but mixed case must match its checksum', () => {
  expect(parse(`account=${account.toLowerCase()}`).view.account).toBe(account);
  expect(parse(`account=0x${account.slice(2).toUpperCase()}`).view.account).toBe(account);
  expect(parse(`account=${account.replace('C8', 'C9')}`).problems).toEqual([expect.stringContaining('checksum')]);
});

test('C3: each bad field is left out and named, and the good ones stay', () => {
  const { view, problems } = parse(`account=${account.slice(0, 20)}&block=-1&tab=nope&side=buy`);
  expect(view).toEqual({ side: 'buy' });
  expect(problems.map((problem) => problem.split(' ')[2])).toEqual(['account', 'tab', 'block']);
});

test('a block number may be grouped, but is never a fraction or an exponent', () => {
  expect(['1,234,567', '1 234 567', '1234567'].map(parseBlock)).toEqual([1234567, 1234567, 1234567]);
  expect(['1.5', '1e3', '0x10', '', '9'.repeat(20)].map(parseBlock)).toEqual(Array(5).fill(undefined));
});
