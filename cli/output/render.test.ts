import fc from 'fast-check';
import { expect, it } from 'vitest';
import { printableJson } from '../printable';
import { renderReply } from './render';
import { screenOf } from './screen';

const meta = { protocol: { name: 'rubicon', version: 'v2' }, network: 'demo', blockNumber: 7, source: 'rpc' } as const;
const FOOT = ['', 'demo · block 7 · rubicon v2 · rpc'];
const OWNER = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8';

const render = (data: unknown, columns = 80, more = {}) =>
  renderReply({ data, meta: { ...meta, ...more } }, screenOf({ isTTY: true, columns }, { NO_COLOR: '1' })).split('\n');

it('shows plain fields, then tables with their points in line; unknown is a dash, and nothing small is zero', () => {
  const trades = [
    { time: 1_700_000_000, price: '2000.5', symbol: '龍', feeUsd: 2.59e-9 },
    { time: 1_700_000_060, price: '0.0744', symbol: 'ETH', feeUsd: null },
  ];
  expect(render({ trades, more: false, blockTime: 2, asks: [] })).toEqual([
    'more        no',
    'block time  2',
    'asks        none',
    '',
    'trades (2)',
    '  time                      price  symbol        fee USD',
    '  ────────────────────  ─────────  ──────  ─────────────',
    '  2023-11-14T22:13:20Z  2000.5     龍      0.00000000259',
    '  2023-11-14T22:14:20Z     0.0744  ETH     –',
    ...FOOT,
  ]);
});

it('fits a narrow terminal by saying shared values once, then with bands or cards, and cuts nothing', () => {
  const amounts = ['1.999999999999999999', '0.000000012345678999', '3'];
  const bids = amounts.map((amount, id) => ({ id, amount, total: amount, owner: OWNER }));
  expect(render(bids, 100)[2]).toBe(` 0  ${amounts[0]}  ${amounts[0]}  ${OWNER}`);
  expect(render(bids, 50).filter((_, line) => [0, 4].includes(line))).toEqual([
    `owner  ${OWNER}`,
    ` 0  ${amounts[0]}  ${amounts[0]}`,
  ]);
  expect(render(bids, 30).slice(2)).toEqual([
    '#  id                amount',
    '─  ──  ────────────────────',
    '1   0  1.999999999999999999',
    '2   1  0.000000012345678999',
    '3   2  3',
    '',
    '#                 total',
    '─  ────────────────────',
    '1  1.999999999999999999',
    '2  0.000000012345678999',
    '3  3',
    ...FOOT,
  ]);
  expect(render(bids.slice(0, 2), 50).slice(0, 3)).toEqual(['1 of 2', 'id      0', 'amount  1.999999999999999999']);
});

it('sets numbers of wholly different sizes flush right', () => {
  const unlimited = '9'.repeat(60);
  expect(render([{ allowance: unlimited }, { allowance: '0.001' }]).slice(2, 4)).toEqual([
    unlimited,
    '0.001'.padStart(60),
  ]);
});

it('never cuts a transaction, shows the address of an unlisted token, and shows warnings', () => {
  const data = `0x${'ab'.repeat(200)}`;
  const token = { symbol: 'USDC', address: OWNER, decimals: 6, listed: false };
  const lines = render({ token, transactions: [{ to: OWNER, data }] }, 80, { warnings: ['The subgraph is behind.'] });
  expect(lines).toEqual(
    expect.arrayContaining([
      `token  USDC (unlisted, ${OWNER})`,
      `  to    ${OWNER}`,
      `  data  ${data}`,
      'Warning: The subgraph is behind.',
    ]),
  );
});

it("lets no token's text move the cursor, start a line or turn the writing round, in a table or in JSON", () => {
  const control = fc.constantFrom(
    '\x1b[2J',
    '\x1b]52;c;x\x07',
    '\x9b',
    '\r',
    '\nFORGED',
    '\u202e',
    '\u2028',
    '\x7f',
    '\u{e0041}',
    'a',
  );
  const hostile = fc.array(control, { minLength: 1 }).map((parts) => parts.join(''));
  const property = fc.property(hostile, (text) => {
    const token = { symbol: text, address: OWNER, decimals: 1, listed: false };
    const data = {
      token,
      [text]: text,
      rows: [{ token, text }],
      notes: [`${text}.`],
      summary: [{ label: text, value: text }],
    };
    for (const line of [...render(data, 80, { warnings: [text] }), printableJson(data)]) {
      expect(line).toMatch(/^(?!FORGED)[ -~─·•…]*$/);
    }
    expect(JSON.parse(printableJson(data, 2))).toEqual(data);
  });
  fc.assert(property, { seed: 8, numRuns: 40 });
});

it('draws any JSON, and uses styles on a terminal alone', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (data) => render(data).at(-1) === FOOT[1]),
    { seed: 8 },
  );
  const drawn = (isTTY: boolean) => renderReply({ data: { a: 1 }, meta }, screenOf({ isTTY }, {}));
  expect([drawn(true).includes('\x1b'), drawn(false).includes('\x1b')]).toEqual([true, false]);
});
