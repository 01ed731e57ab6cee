/** Control characters, line separators, whatever hides or reorders text, and marks piled higher than any script's. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]|(?<=\p{M}{3})\p{M}/gu;

const escaped = (character: string): string =>
  character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** One line that a terminal shows rather than obeys. A token's name and a revert's reason are anyone's to write. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, escaped);

/** As `printable`, for text whose line breaks are our own. */
export const printableLines = (text: string): string => text.split('\n').map(printable).join('\n');

/** JSON that parses to the same value, and is safe to look at too: `JSON.stringify` escapes only some of the above. */
export const printableJson = (value: unknown, indent?: number): string =>
  printableLines(JSON.stringify(value, null, indent));
