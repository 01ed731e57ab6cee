import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { parseUnits } from 'viem';
import { expect, test } from 'vitest';
import { amountCell, toCsv } from './csv';
import { BALANCES_CSV } from './csv-formats';

const address = '0x00000000000000000000000000000000000000aa';
const read = (text) => parse(text, { bom: true, columns: true });
const balanceOf = (token) =>
  toCsv(BALANCES_CSV, { block: 7, rows: [{ token: { address, decimals: 6, ...token }, inWallet: 1n }] });

test('amounts keep every digit and their sign, with no exponent or grouping', () => {
  const amounts = fc.bigInt({ min: -(2n ** 256n), max: 2n ** 256n });
  fc.assert(
    fc.property(amounts, fc.nat(36), (amount, decimals) => {
      const [row] = read(toCsv({ amount: () => amountCell(amount, { decimals }) }, { block: 7, rows: [{}] }));
      expect(row.amount).toMatch(/^-?\d+(\.\d+)?$/);
      expect(parseUnits(row.amount, decimals)).toBe(amount);
    }),
    { seed: 1 },
  );
});

test('an unknown amount is an empty cell, and a copied symbol differs from the listed one', () => {
  expect(read(balanceOf({ symbol: 'USDC' }))).toMatchObject([
    { token: 'USDC', in_wallet: '0.000001', in_orders: '', as_of_block: '7' },
  ]);
  expect(read(balanceOf({ symbol: 'USDC', unlisted: true }))[0].token).toBe(`unlisted USDC (${address})`);
});

test.each(['=1+1', '+1', '-1', '@SUM(A1)', '1e5', '007', 'MAR-1', 'a";=1+1;"', 'a,\t=1', 'a\n=1', '＝1'])(
  'a token named %j stays text, whichever separator the spreadsheet expects',
  (name) => {
    const text = balanceOf({ symbol: name, name, unlisted: true });
    const [row, ...others] = read(text);
    expect(others).toEqual([]);
    expect(row.token_name.replaceAll("'", '')).toBe(`unlisted ${name}`);
    expect(text.split(/[;,\t\r\n]/).filter((cell) => /^[\s"]*[=+\-@＝]/.test(cell))).toEqual([]);
  },
);
