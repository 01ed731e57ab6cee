import type { Entry } from './catalogue';

export const toFlag = (field: string): string =>
  `--${field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** A value as a flag or a query string takes it. */
function toText(value: unknown): string {
  const isPlain = (item: unknown): boolean => typeof item !== 'object';
  return isPlain(value) || (Array.isArray(value) && value.every(isPlain)) ? String(value) : JSON.stringify(value);
}

const quote = (text: string): string => (/^[\w.,:/@-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`);

export function exampleCommand({ name, example }: Entry): string {
  const flags = Object.entries(example).map(([field, value]) =>
    value === true ? toFlag(field) : `${toFlag(field)} ${quote(toText(value))}`,
  );
  return ['tidemark', name, ...flags].join(' ');
}

/** With its query string, if it is a GET. */
export function examplePath({ name, method, example }: Entry): string {
  const query = new URLSearchParams(Object.entries(example).map(([field, value]) => [field, toText(value)]));
  return `/api/v1/${name}${method === 'GET' && query.size > 0 ? `?${query}` : ''}`;
}

export function exampleCurl(entry: Entry, origin: string): string {
  const body = entry.method === 'POST' ? ` --json ${quote(JSON.stringify(entry.example))}` : '';
  return `curl ${quote(origin + examplePath(entry))}${body}`;
}

/** The entries under each heading, in their own order. */
export function byGroup(entries: Entry[]): [group: string, entries: Entry[]][] {
  const groups = [...new Set(entries.map(({ group }) => group))];
  return groups.map((group) => [group, entries.filter((entry) => entry.group === group)]);
}
