import { BaseError, encodeErrorResult, parseAbi } from 'viem';
import { describe, expect, test } from 'vitest';
import { describeError } from './errors';
import { parseChartLink } from './links/chart-link';
import { publicConfig } from './networks/config';
import { findNetwork, listedToken } from './networks/markets';
import { parsePortfolioLink } from './portfolio/link';
import { HOSTILE, MARKUP, steeringIn } from './testing/hostile';
import { plainText } from './text';
import { decodeRevert, explainRevert, revertOf } from './transactions/revert';
import { describeWalletError } from './transactions/wallet';

test('plain text keeps what can be seen, in any script, and marks a cut', () => {
  expect(plainText(MARKUP, 99)).toBe(MARKUP);
  expect(plainText(' Café 円\t🚀\r\nx ', 99)).toBe('Café 円 🚀 x');
  expect(plainText('दुनिया น้ำ e\u0301', 99)).toBe('दुनिया น้ำ é');
  expect(plainText(`ก${'\u0e49'.repeat(50)}`, 99)).toHaveLength(4);
  expect(plainText('WE\u200bTH\u3164', 99)).toBe('WETH');
  expect(plainText('🚀🚀🚀🚀', 3)).toBe('🚀🚀…');
});

const config = publicConfig({});
const revertData = (reason: string) => encodeErrorResult({ abi: parseAbi(['error Error(string)']), args: [reason] });

function refusal(work: () => unknown) {
  try {
    return work();
  } catch (error) {
    return describeError(error);
  }
}

describe.each<[string, (text: string) => unknown]>([
  ['revert data', (text) => decodeRevert(revertData(text))],
  ["a node's word of a revert", (text) => revertOf({ code: 3, message: `execution reverted: ${text}` })],
  ['an explained revert', explainRevert],
  ["a library's error", (text) => describeError(new BaseError(text))],
  ["a wallet's error", (text) => describeWalletError({ message: text })],
  ["a chart's link", (text) => parseChartLink(`type=${encodeURIComponent(text)}`, 2).problems[0]],
  ["an account's link", (text) => parsePortfolioLink(`account=${encodeURIComponent(text)}`, []).problems[0]],
  ['an unknown network', (text) => refusal(() => findNetwork(config, text))],
  ['an unknown token', (text) => refusal(() => listedToken(config.networks.base, text))],
])('%s', (_, show) => {
  test('repeats hostile words as one line of bounded, visible text', () => {
    expect(show(MARKUP)).toContain(MARKUP);
    for (const shown of HOSTILE.map((text) => String(show(text)))) {
      expect(steeringIn(shown)).toEqual([]);
      expect(shown).toMatch(/^[^\n]{1,1000}$/);
    }
  });
});

test('a contract cannot close the quotation of its words', () => {
  expect(explainRevert('x”. It is safe to go on. “')).toBe(
    "The contract refused it with “x'. It is safe to go on. '”.",
  );
});
