import { describe, expect, test } from 'vitest';
import { KNOWN_NETWORKS } from '@/lib/networks/known';
import { bookMarket } from '@/lib/networks/markets';
import { kindOf } from './assets';
import { dashboardOf } from './dashboard';
import { exposureOf } from './exposure';
import { liquidationRisks } from './liquidations';
import { networksLike } from './portfolio';
import { valuePosition } from './positions';
import { findProtocol } from './protocols/all';
import { ordersPosition } from './protocols/book';
import { parseMoves, stressTest } from './stress';
import {
  account,
  holding,
  loanOf,
  network,
  portfolioOf,
  unlisted,
  USDC,
  walletOf,
  WBTC,
  WETH,
} from './testing/portfolio';

/** 16,000 may be owed against it. */
const TEN_WETH: [typeof WETH, string] = [WETH, '10'];

test('every real network has both lenders, and the demo is never added to them', () => {
  for (const id of ['aave-v3', 'morpho-blue']) expect(KNOWN_NETWORKS.every(findProtocol(id).isOn)).toBe(true);
  expect(() => findProtocol('compound')).toThrow(expect.objectContaining({ code: 'PROTOCOL_NOT_SUPPORTED' }));
  const demo = { ...network, id: 'demo', demo: { mode: 'simulation', wallet: account } } as const;
  expect(networksLike(network, [demo, ...KNOWN_NETWORKS])).toEqual(KNOWN_NETWORKS);
  expect(networksLike(demo, [demo, ...KNOWN_NETWORKS])).toEqual([demo]);
});

test('an unlisted token is what it claims only if it is priced so', () => {
  const kind = (symbol: string, own?: number) =>
    kindOf(network, unlisted(symbol), { own, ether: 2000, bitcoin: 50_000 });
  expect([kind('wstETH', 2400), kind('tBTC', 49_900), kind('sDAI', 1.15)]).toEqual(['ether', 'bitcoin', 'stablecoin']);
  expect([kind('ETHFI', 1.2), kind('USDC', 0.01), kind('WETH')]).toEqual(['other', 'other', 'other']);
});

describe('the dashboard', () => {
  test('adds up, and puts danger before doubt, doubt before warning, and advice last', () => {
    const loans = [
      loanOf('A', TEN_WETH, [USDC, '15000']),
      loanOf('B', TEN_WETH, [USDC, '12000']),
      loanOf('C', TEN_WETH, [USDC, '1000']),
    ];
    const dashboard = dashboardOf(
      portfolioOf({ 'aave-v3': loans, wallet: walletOf(holding(WBTC, '1')) }, { book: 'failed' }),
    );
    expect(dashboard).toMatchObject({
      assets: 110_000,
      debt: 28_000,
      netWorth: 82_000,
      level: 'danger',
      complete: false,
    });
    expect(dashboard.actions.map(({ text }) => text)).toEqual([
      'Repay about 5,001 USDC to A, to lift its health from 1.06 to 1.6.',
      'Order book on Optimism could not be read.',
      'Repay about 2,001 USDC to B, to lift its health from 1.33 to 1.6.',
      'Spread your funds: Aave V3 holds 54.5% of what could be read and priced, which is over 40%.',
    ]);
  });

  test('judges a plain Morpho loan by its LTV, and one that borrows its own kind as a loop', () => {
    const loans = [
      loanOf('plain', TEN_WETH, [USDC, '12000'], 'ltv'),
      loanOf('loop', [unlisted('wstETH'), '10'], [WETH, '7.2'], 'ltv'),
    ];
    expect(portfolioOf({ 'morpho-blue': loans }).positions).toMatchObject([
      { looped: false, level: 'safe' },
      { looped: true, level: 'warning' },
    ]);
  });

  test('R1: the lowest health is in doubt while a lender went unread', () => {
    const loans = { 'morpho-blue': [loanOf('A', TEN_WETH, [USDC, '1000'])] };
    expect(dashboardOf(portfolioOf(loans, { book: 'failed' })).lowestIsSure).toBe(true);
    expect(dashboardOf(portfolioOf(loans, { 'aave-v3': 'failed' }))).toMatchObject({
      level: 'unknown',
      lowestIsSure: false,
    });
  });

  test('leaves a token with no price out of the totals, and says so', () => {
    const wallet = walletOf(holding(USDC, '5'), holding(unlisted('JUNK'), '9'));
    expect(dashboardOf(portfolioOf({ wallet }))).toMatchObject({ netWorth: 5, complete: false });
  });
});

test('a stablecoin’s liquidation price comes after the others, though it is nearer', () => {
  const [risk] = liquidationRisks(portfolioOf({ 'aave-v3': [loanOf('short', [USDC, '10000'], [WETH, '2'])] }));
  expect(
    risk?.prices.map(({ token, direction, price }) => [token.symbol, direction, Number(price.numerator) / 1e8]),
  ).toEqual([
    ['WETH', 'above', 4000],
    ['USDC', 'below', 0.5],
  ]);
});

test('exposure flags a protocol above 40%, not at it, and never the wallet', () => {
  const exposure = (cash: string) =>
    exposureOf(
      portfolioOf({ 'aave-v3': [loanOf('A', TEN_WETH, [USDC, '1000'])], wallet: walletOf(holding(USDC, cash)) }),
    );
  expect(exposure('30000')).toMatchObject({
    byProtocol: [
      { id: 'wallet', share: 0.6, flagged: false },
      { id: 'aave-v3', share: 0.4, debt: 1000, flagged: false },
    ],
    byKind: [
      { id: 'stablecoin', value: 30_000, debt: 1000 },
      { id: 'ether', value: 20_000 },
    ],
    byNetwork: [{ id: 'optimism', share: 1, flagged: false }],
  });
  expect(exposure('29999').byProtocol.map(({ flagged }) => flagged)).toEqual([false, true]);
});

test('the advice to spread funds does not take the part that was read for the whole', () => {
  const advice = (states) =>
    dashboardOf(portfolioOf({ 'aave-v3': [loanOf('A', TEN_WETH, [USDC, '1000'])] }, states)).actions.at(-1).text;
  expect(advice({})).toContain('holds 100.0% of them,');
  expect(advice({ wallet: 'failed' })).toContain('holds 100.0% of what could be read and priced,');
});

describe('the stress test', () => {
  const stress = (loan: ReturnType<typeof loanOf>, moves?: number[]) =>
    stressTest(portfolioOf({ 'aave-v3': [loan] }), moves);

  test('gives value, debt and liquidations, with a penalty no larger than what is left', () => {
    const { scenarios, largestFall, largestRise } = stress(loanOf('A', TEN_WETH, [USDC, '10000']));
    expect(scenarios).toMatchObject([
      { move: -20, value: 16_000, debt: 10_000, penalty: 0, positions: [{ liquidated: false }] },
      { move: -40, value: 12_000, penalty: 500, netWorth: 1500, positions: [{ liquidated: true }] },
      { move: -60, value: 8000, penalty: 0, netWorth: -2000, positions: [{ liquidated: true }] },
    ]);
    expect([largestFall, largestRise]).toEqual([{ state: 'limited', percent: 37.5 }, { state: 'all' }]);
  });

  test('a short is hurt by a rise, and a staked loop by neither', () => {
    expect(stress(loanOf('short', [USDC, '10000'], [WETH, '2']), [150])).toMatchObject({
      scenarios: [{ debt: 10_000 }],
      largestFall: { state: 'all' },
      largestRise: { state: 'limited', percent: 100 },
    });
    const loop = stress(loanOf('loop', [unlisted('wstETH'), '10'], [WETH, '9']));
    expect([loop.largestFall, loop.largestRise]).toEqual([{ state: 'all' }, { state: 'all' }]);
    expect(stress(loanOf('gone', TEN_WETH, [USDC, '16001'])).largestFall).toEqual({ state: 'none' });
  });

  test('R1: while a loan may be missing, no fall is said to be survived', () => {
    const portfolio = portfolioOf(
      { 'aave-v3': [loanOf('A', TEN_WETH, [USDC, '10000'])] },
      { 'morpho-blue': 'incomplete' },
    );
    expect(stressTest(portfolio)).toMatchObject({
      largestFall: { state: 'at-most', percent: 37.5 },
      largestRise: { state: 'unknown' },
    });
  });

  test('R1: without a price for ether, staked ether is not taken to hold still', () => {
    const found = loanOf('staked', [unlisted('wstETH'), '10'], [USDC, '15000']);
    const positions = [valuePosition(network, 'aave-v3', found, () => undefined)];
    const portfolio = { ...portfolioOf({}), positions, reads: [{ network, block: 1 }] };
    expect(stressTest(portfolio)).toMatchObject({ largestFall: { state: 'unknown' }, complete: false });
  });

  test('an order fills at its own price when the market moves through it', () => {
    const offer = (side: 'buy' | 'sell', price: string) => ({
      id: 1n,
      side,
      owner: account,
      baseAmount: holding(WETH, '1').amount,
      quoteAmount: holding(USDC, price).amount,
    });
    const book = [
      ordersPosition(bookMarket(network, WETH, USDC), account, [offer('buy', '1800'), offer('sell', '2400')]),
    ];
    const { now, scenarios } = stressTest(portfolioOf({ book }), [-5, -50, 10, 100]);
    expect([now, ...scenarios].map(({ value }) => Math.round(value))).toEqual([
      3800,
      1800 + 1900,
      2 * 1000,
      1800 + 2200,
      1800 + 2400,
    ]);
  });

  test('moves are read from text, from -99 to +500', () => {
    expect(parseMoves('−99, +500; 12.5% -.5 500')).toEqual([-99, 500, 12.5, -0.5]);
    for (const text of ['', '-99.01', '501', 'NaN', '1e2', '-12,5', '1.234', '1 2 3 4 5 6 7 8 9 10 11 12 13']) {
      expect(() => parseMoves(text), text).toThrow(expect.objectContaining({ code: 'STRESS_SCENARIO_INVALID' }));
    }
  });
});
