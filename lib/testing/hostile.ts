import fc from 'fast-check';

export const MARKUP = '<img src=x onerror=alert(1)>';

/** What someone might call a token, revert with, or put in a link. */
export const HOSTILE = [
  MARKUP,
  '"></script><script>alert(1)</script>',
  '\u202eCDSU\u2066 evil\u2069',
  '\u001b[2J\u001b]0;owned\u0007\u009b31m',
  'one\r\nSuccess: sent\u2028two\u0000',
  '=HYPERLINK("x")',
  `WE\u200bTH\u3164\u{e0041}`,
  `z${'\u0301'.repeat(300)}`,
  'W'.repeat(3000),
];

/** Written out, so that it shares nothing with the code under test. A line break is not among them. */
export function steeringIn(text: string) {
  const ranges = [
    [0x00, 0x08],
    [0x0b, 0x1f],
    [0x7f, 0x9f],
    [0x300, 0x36f],
    [0x200b, 0x200f],
    [0x2028, 0x202e],
    [0x2060, 0x206f],
    [0x3164, 0x3164],
    [0xe0000, 0xe007f],
  ];
  const codes = [...text].map((character) => Number(character.codePointAt(0)));
  return codes.filter((code) => ranges.some(([low, high]) => code >= low && code <= high));
}

/** Text made of a parser's own words, which gets further into it than noise does, mixed with noise. */
export function textOf(words: string[], maxLength = 8) {
  const piece = fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom(...words) },
    { weight: 4, arbitrary: fc.nat().map(String) },
    { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 4 }) },
    { weight: 1, arbitrary: fc.constantFrom(...HOSTILE, '\ud800', '__proto__', 'constructor', '9'.repeat(400)) },
  );
  return fc.array(piece, { maxLength }).map((pieces) => pieces.join(''));
}
