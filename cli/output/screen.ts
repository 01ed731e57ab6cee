import stringWidth from 'string-width';

/** Where text for people goes. */
export interface Screen {
  /** In columns. A pipe has no edge. */
  width: number;
  bold(text: string): string;
  dim(text: string): string;
}

const WIDEST_PROSE = 100;
const NARROWEST_COLUMN = 24;

export function screenOf(stream: { isTTY?: boolean; columns?: number }, env = process.env): Screen {
  const hasStyles = stream.isTTY === true && !env.NO_COLOR && env.TERM !== 'dumb';
  const style = (code: number) => (text: string) => (hasStyles && text ? `\x1b[${code}m${text}\x1b[22m` : text);
  return { width: (stream.isTTY && stream.columns) || Infinity, bold: style(1), dim: style(2) };
}

/** Measuring by graphemes is slow, and nearly all our text is ASCII. */
export const widthOf = (text: string): number => (/^[ -~]*$/.test(text) ? text.length : stringWidth(text));
export const widest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);

const gap = (text: string, width: number): string => ' '.repeat(Math.max(0, width - widthOf(text)));
export const padEnd = (text: string, width: number): string => text + gap(text, width);
export const padStart = (text: string, width: number): string => gap(text, width) + text;
export const indent = (lines: string[]): string[] => lines.map((line) => line && `  ${line}`);

/** Breaks only between words, so that an address or calldata can be copied whole. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && widthOf(last) + 1 + widthOf(word) <= width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** For help, which is read by people even when it is piped. */
export const forProse = (screen: Screen): Screen => ({ ...screen, width: Math.min(screen.width, WIDEST_PROSE) });

/** Two columns: labels, and texts that wrap beside them. */
export function labelled(
  rows: [label: string, text: string][],
  { width, style = String, labelWidth = widest(rows.map(([label]) => label)) }: LabelledOptions,
): string[] {
  const room = Math.max(NARROWEST_COLUMN, width - labelWidth - 2);
  return rows.flatMap(([label, text]) => {
    const [first = '', ...rest] = wrap(text, room);
    const below = (line: string): string => `${gap('', labelWidth)}  ${line}`;
    if (widthOf(label) > labelWidth) return [style(label), ...[first, ...rest].filter(Boolean).map(below)];
    return [`${style(label)}${gap(label, labelWidth)}  ${first}`.trimEnd(), ...rest.map(below)];
  });
}

interface LabelledOptions {
  width: number;
  style?: (label: string) => string;
  /** A longer label gets a line to itself. */
  labelWidth?: number;
}
