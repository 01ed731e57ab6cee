import { truncateSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { temporaryFile } from '../testing/files';
import { LIMITS, parseSwaps, readSwapFile } from './swaps';
import { BadFile } from './table';

const [A, B, C] = [
  '1575300878016269016972785907242692',
  '1575428893447672558540926282762004',
  '1575556980036786320022728411835716',
];
const HEADER = 'block,timestamp,sqrt_price_x96';
const ROWS = [`22606148,1748736083,${A}`, `22606148,1748736083,${B}`, `22606150,1748736107,${C}`];
const PLAIN = [HEADER, ...ROWS, ''].join('\n');

const read = (content: string | Buffer) =>
  parseSwaps(Buffer.from(content)).map(({ block, timestamp, sqrtPriceX96 }) => `${block},${timestamp},${sqrtPriceX96}`);
const withTimes = (first: string, second: string) =>
  PLAIN.replaceAll('1748736083', first).replace('1748736107', second);

describe('reads the same swaps from a file with', () => {
  test.for(
    Object.entries({
      'nothing special': PLAIN,
      'a BOM and CRLF': `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`,
      'CR alone': PLAIN.replaceAll('\n', '\r'),
      'UTF-16 and tabs': Buffer.from(`\ufeff${PLAIN.replaceAll(',', '\t')}`, 'utf16le'),
      'UTF-16, big-endian': Buffer.from(`\ufeff${PLAIN}`, 'utf16le').swap16(),
      'UTF-16 with no BOM': Buffer.from(PLAIN, 'utf16le'),
      "semicolons and Excel's hint": `sep=;\n${PLAIN.replaceAll(',', ';')}`,
      'a title in a legacy code page': Buffer.from(`Données: "swaps, by block\n\n${PLAIN}`, 'latin1'),
      'blank rows': PLAIN.replaceAll('\n', '\n\n,,\n  \n'),
      'quotes and spaces': PLAIN.replace(/\w+/g, ' "$&" '),
      'trailing separators': PLAIN.replaceAll('\n', ',,\n'),
      'its header repeated': [HEADER, ROWS[0], ROWS[1], HEADER, ROWS[2]].join('\n'),
      'other names': PLAIN.replace(HEADER, 'BLOCK_NUMBER,Block Time (UTC),sqrtPriceX96'),
      'other columns, in another order': PLAIN.replace(/^(.*),(.*),(.*)$/gm, '$3,"a, b",$2,$1'),
      'ISO times': withTimes('2025-06-01T00:01:23Z', '2025-06-01 00:01:47.000 UTC'),
      'other zones': withTimes('2025-05-31T19:01:23-05:00', '2025-06-01 05:31:47+0530'),
      'times with no zone': withTimes('2025-06-01 00:01:23', '2025-06-01T00:01:47'),
      'exponents that lose no digit': withTimes('1.748736083E+09', '1.748736107e9'),
      milliseconds: withTimes('1748736083000', '1748736107000'),
      'dressed-up numbers': `${HEADER}\n"22,606,148",1748736083.0,="${A}"\n22 606 148,1748736083,'${B}\n0x158f146,1748736107,${C}`,
      'the newest block first': [HEADER, ROWS[2], ROWS[0], ROWS[1]].join('\n'),
      'a log index, newest first': [`${HEADER},logIndex`, `${ROWS[2]},0`, `${ROWS[1]},10`, `${ROWS[0]},9`].join('\n'),
    }),
  )('%s', ([, content]) => expect(read(content)).toEqual(ROWS));
});

describe('refuses', () => {
  test.for([
    [PLAIN.replace(B, '1.5753E+33'), /line 3: the sqrtPriceX96 "1.5753E\+33" has been rounded/],
    [
      `Title\r\n\r\n${PLAIN.replaceAll(',', ';').replace(B, '1,5753E+33').replaceAll('\n', '\r\n\r\n')}`,
      /line 7: .* rounded/,
    ],
    [PLAIN.replace(B, '1575428893447670000000000000000000'), /line 3: .* rounded/],
    [PLAIN.replace(C, ''), /line 4: the sqrtPriceX96 is empty/],
    [PLAIN.replace(C, '4295128739'), /line 4: .* outside the range/],
    [PLAIN.replace(C, `-${C}`), /line 4: .* negative/],
    [PLAIN.replace(C, '2500.5'), /line 4: .* not a whole number/],
    [PLAIN.replace(C, '\x1b[2J'), /line 4: the sqrtPriceX96 "\?\[2J"/],
    [PLAIN.replace('22606150', '0'), /line 4: the block "0" is not between/],
    [PLAIN.replace('22606150', '22.000'), /line 4: .* decimals or thousands/],
    [withTimes('6/1/2025 0:01', '1'), /line 2: .* neither Unix seconds nor/],
    [withTimes('2025-02-30T00:00:00Z', '1'), /line 2: .* not a real date/],
    [withTimes('1748736083', '1748736082'), /line 4: block 22606150 has an earlier time than block 22606148 on line 3/],
    [PLAIN.replace('1748736083', '1748736084'), /line 3: block 22606148 has another time on line 2/],
    [`${HEADER},log_index\n${ROWS[0]},5\n${ROWS[1]},5`, /line 3: log 5 of block 22606148 is already on line 2/],
    [`${PLAIN}22606151,1748736119`, /line 5: the header has 3 columns and this row has 2/],
    [PLAIN.replace(B, `7,${B}`), /line 3: the header has 3 columns and this row has 4/],
    [PLAIN.replace(B, `"${B}`), /line 3: a quotation mark/],
    [PLAIN.replace('sqrt_price_x96', 'price'), /line 1: the header has no sqrtPriceX96 column/],
    [`${HEADER},Block\n${ROWS[0]},1`, /line 1: two columns are named block/],
    [ROWS.join('\n'), /no header row/],
    [HEADER, /no swaps/],
    [' \n', /it is empty/],
    ['PK\x03\x04', /workbook/],
    [PLAIN.replace('22606150', '23606150'), /spans 1,000,003 blocks.* the limit is 100,000/],
  ] as const)('with $1', ([content, message]) => expect(() => read(content)).toThrow(message));

  test('too many swaps, too large a file, and a missing one', () => {
    expect(() => read(`${HEADER}\n${`${ROWS[0]}\n`.repeat(LIMITS.swaps + 1)}`)).toThrow(/50,001 swaps/);
    const file = temporaryFile('swaps.csv', PLAIN);
    truncateSync(file, LIMITS.megabytes * 1e6 + 1);
    expect(() => readSwapFile(file)).toThrow(`Cannot replay ${file}: it is larger than the limit of 50 MB.`);
    expect(() => readSwapFile(`${file}.gone`)).toThrow(/no such file/);
  });
});

test('any damage to a file is either read or refused with a cause', () => {
  const edit = fc.tuple(
    fc.nat(PLAIN.length),
    fc.nat(8),
    fc.string({ unit: fc.constantFrom(...'",;\t\n\r\0-.:e0 9é'), maxLength: 4 }),
  );
  const property = fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
    const damaged = edits.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), PLAIN);
    try {
      return read(damaged).every((row) => /^\d+,\d+,\d+$/.test(row));
    } catch (error) {
      return error instanceof BadFile;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
