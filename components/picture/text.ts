const SUBSCRIPTS = /0([₀-₉]+)/g;

/**
 * Only what the bundled font can draw: for any other character the renderer would fetch a font or an emoji from the
 * internet. A count of zeros is written out.
 */
export function drawable(text: string): string {
  return text
    .replace(SUBSCRIPTS, (_, count: string) => '0'.repeat(Math.min(40, Number(count.normalize('NFKD')))))
    .replace(/[^ -~·…–]/gu, '?');
}
