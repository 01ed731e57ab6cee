/**
 * Spreadsheets and Windows PowerShell write UTF-16, not always with a byte order mark. Our files start with an ASCII
 * character, so where its zero byte stands tells the order too.
 */
export function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if ((first === 0) === (second === 0)) return 'utf-8';
  return second === 0 ? 'utf-16le' : 'utf-16be';
}
