import { parseEther } from 'viem';
import { expect, test } from 'vitest';
import {
  formatHealth,
  isLiquidatable,
  levelByHealth,
  levelByLtv,
  parseHealth,
  urgencyOf,
  WAD,
  worstLevel,
} from './health';
import { matchArithmetic } from './protocols/aave/health';
import { USDC, WBTC, WETH } from './testing/portfolio';

const around = (health: bigint) => [health - 1n, health, health + 1n];

test('R1: health is compared unrounded and shown rounded down', () => {
  const healths = ['0.9999', '0.99999999', '1', '1.0001', '1.49999', '0.5', '123456'].map((text) => parseEther(text));
  expect(healths.map(formatHealth)).toEqual(['0.9999', '0.9999', '1.0000', '1.0001', '1.49', '0.50', '999+']);
  expect(around(WAD).map(isLiquidatable)).toEqual([true, false, false]);
});

test('R1: no debt is "No debt", and what is unknown is never safe', () => {
  expect([formatHealth('no-debt'), formatHealth('unknown')]).toEqual(['No debt', 'Unknown']);
  expect([levelByHealth('no-debt'), levelByHealth('unknown'), levelByLtv('unknown')]).toEqual([
    'safe',
    'unknown',
    'unknown',
  ]);
  expect([worstLevel(['safe', 'unknown']), worstLevel(['unknown', 'danger', 'warning'])]).toEqual([
    'unknown',
    'danger',
  ]);
});

test('both ends of a warning band belong to it', () => {
  expect(around(parseEther('1.5')).map(levelByHealth)).toEqual(['warning', 'warning', 'safe']);
  expect(around(parseEther('1.2')).map(levelByHealth)).toEqual(['danger', 'warning', 'warning']);
  // At 80% and at 90% of the liquidation LTV.
  expect(around(parseEther('1.25')).map(levelByLtv)).toEqual(['warning', 'warning', 'safe']);
  expect(around(1_111_111_111_111_111_111n).map(levelByLtv)).toEqual(['danger', 'warning', 'warning']);
});

test('urgency changes just below 1.1, 1.3 and 1.5', () => {
  const edges = ['1.1', '1.3', '1.5'].flatMap((text) => [parseEther(text) - 1n, parseEther(text)]);
  expect(edges.map(urgencyOf)).toEqual(['critical', 'high', 'high', 'medium', 'medium', 'low']);
});

test('a health factor is read exactly, or refused', () => {
  expect(parseHealth(' 1.000000000000000001 ')).toBe(WAD + 1n);
  for (const text of ['', '-1', '1,5', '1e3', '1.0000000000000000001'])
    expect(() => parseHealth(text)).toThrow(/such as 1\.5/);
});

// What the pool of @aave-dao/aave-v3-origin 3.6.0 answered on a local chain, without and with e-mode.
test.each([
  ['0.83', 1_439_788_689_637_010_620n],
  ['0.93', 1_598_161_706_243_399_068n],
])('Aave V3.6’s rounding is matched with WETH’s threshold at %s', (threshold, reported) => {
  const at = (numerator: bigint) => ({ numerator, denominator: 10n ** 8n });
  const ether = { token: WETH, price: at(199_912_345_678n) };
  const balances = {
    collateral: [
      { ...ether, amount: 100_128_894_670_841_931_604n, threshold: parseEther(threshold), penalty: 0 },
      { token: WBTC, amount: 31_234_567n, price: at(6_500_000_000_000n), threshold: parseEther('0.78'), penalty: 0 },
    ],
    debt: [
      { ...ether, amount: 1_732_913_039_983_969_823n },
      { token: USDC, amount: 122_927_187_055n, price: at(10n ** 8n) },
    ],
  };
  // The pool's answer decides, whatever revision it claims.
  for (const revision of [1n, 10n]) {
    const { healthOf, approximate } = matchArithmetic(balances, reported, revision);
    expect([healthOf(balances), approximate]).toEqual([reported, undefined]);
  }
  expect(matchArithmetic(balances, reported + 1n, 10n).approximate).toBe(true);
});
