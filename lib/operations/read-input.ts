import type { z } from 'zod';
import { TidemarkError } from '@/lib/errors';
import { isRecord } from '@/lib/storage/versioned';
import { plainText } from '@/lib/text';
import { FieldError } from './failure';
import { asSchema, branchesOf, inputSchemaOf, type JsonSchema } from './json-schema';
import type { Operation } from './operation';

type Path = PropertyKey[];

/** Any decimal of this many digits comes back from a float unchanged. */
const EXACT_DIGITS = 15;
const LONGEST_NUMBER = 100;
const INEXACT = 'This number has more digits than a JSON number keeps. Send it as a string.';

const fieldName = (path: Path): string => plainText(path.map(String).join('.'), 80);
const digitsOf = (number: string): string => number.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
/** In valid JSON: each string, with the colon that makes it a key, and each number. */
const TOKENS = /"([^"\\]*(?:\\.[^"\\]*)*)"(\s*:)?|\d[\d.e+-]*/gi;
/** The length comes first, since `digitsOf` is quadratic in a run of zeros. */
const isExact = (number: string): boolean =>
  number.length <= LONGEST_NUMBER && digitsOf(number) === digitsOf(String(Number(number)));

/**
 * For JSON that someone else will parse: a number that would lose digits becomes one that parses as infinite, which
 * `readInput` refuses by its field's name. Text that is not JSON is left for them to refuse.
 */
export function spoilInexactNumbers(text: string): string {
  try {
    JSON.parse(text);
  } catch {
    return text;
  }
  return text.replace(TOKENS, (token, string) => (string !== undefined || isExact(token) ? token : '1e999'));
}

/** `JSON.parse`, except that a number which would lose digits is refused. */
export function parseJson(text: string, field?: string): unknown {
  const refuse = (problem: string, name = field): TidemarkError =>
    name ? new FieldError(name, problem) : new TidemarkError('INVALID_INPUT', problem);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw refuse('This is not valid JSON.');
  }
  let key: string | undefined;
  for (const [token, string, colon] of text.matchAll(TOKENS)) {
    if (colon) key = string;
    if (string !== undefined || isExact(token)) continue;
    throw refuse(INEXACT, fieldName([field, key].filter((part) => part !== undefined)));
  }
  return value;
}

function fromText(text: string, type: JsonSchema['type'], path: Path): unknown {
  if (type === 'integer' || type === 'number') return /^[+-]?\d+(\.\d+)?$/.test(text) ? Number(text) : text;
  if (type === 'boolean') return text === 'true' || (text === 'false' ? false : text);
  if (type !== 'array' && type !== 'object') return text;
  if (/^\s*[[{]/.test(text)) return parseJson(text, fieldName(path));
  return type === 'array' ? text.split(',').map((item) => item.trim()) : text;
}

/** Of a union of objects, the one whose fixed fields the value has. */
function branchFor(value: unknown, schema: JsonSchema): JsonSchema {
  const branches = branchesOf(schema).filter(({ type }) => type !== 'null');
  if (branches.length === 1) return asSchema(branches[0]);
  const fits = ({ properties = {} }: JsonSchema): boolean =>
    isRecord(value) &&
    Object.entries(properties).every(([name, field]) => [undefined, value[name]].includes(asSchema(field).const));
  return asSchema(branches.find((branch) => branch.type === 'object' && fits(branch)));
}

/** Query strings and flags have only text, and JSON has numbers where we want exact text. The rest is zod's to judge. */
function coerce(given: unknown, whole: JsonSchema, path: Path): unknown {
  const [type, ...others] = new Set(branchesOf(whole).flatMap(({ type }) => (type === 'null' ? [] : [type])));
  const value = typeof given === 'string' && others.length === 0 ? fromText(given, type, path) : given;
  const schema = branchFor(value, whole);
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number' && schema.type === 'string') {
    const exact = Number.isFinite(value) && digitsOf(String(value)).length <= EXACT_DIGITS;
    if (!exact) throw new FieldError(fieldName(path), INEXACT);
    return String(value);
  }
  if (schema.type === 'array' && value !== undefined && value !== null) {
    const items: unknown[] = Array.isArray(value) ? value : [value];
    if (items.length > (schema.maxItems ?? Infinity)) {
      throw new FieldError(fieldName(path), `Give at most ${schema.maxItems} items.`);
    }
    return items.map((item, index) => coerce(item, asSchema(schema.items), [...path, index]));
  }
  if (!isRecord(value) || !schema.properties) return value;
  const { properties } = schema;
  return Object.fromEntries(
    Object.entries(value).map(([name, field]) => [name, coerce(field, asSchema(properties[name]), [...path, name])]),
  );
}

const EXPECTED: Record<string, string> = {
  int: 'a whole number',
  number: 'a number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

/** For the problems that a schema has no words of its own for. */
function explain(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'This field is required.';
  const unit = { array: ' items', string: ' characters' }[String(issue.origin)] ?? '';
  switch (issue.code) {
    case 'invalid_type':
      return `It must be ${EXPECTED[issue.expected] ?? issue.expected}.`;
    case 'invalid_value':
      return `Choose one of: ${issue.values.join(', ')}.`;
    case 'too_big':
      return `It must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}${unit}.`;
    case 'too_small':
      return `It must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}${unit}.`;
  }
}

/** The input of an operation from text or JSON, or an error that names the first field at fault. */
export function readInput(operation: Operation, raw: unknown = {}): Record<string, unknown> {
  if (!isRecord(raw)) throw new TidemarkError('INVALID_INPUT', 'The input must be an object of named fields.');
  const parsed = operation.input.safeParse(coerce(raw, inputSchemaOf(operation), []), { error: explain });
  if (parsed.success) return parsed.data;
  // A misspelt field is also a missing one, and the spelling is the better clue.
  const stray = parsed.error.issues.find((issue) => issue.code === 'unrecognized_keys');
  if (stray) {
    const known =
      stray.path.length === 0 ? ` ${operation.name} takes: ${Object.keys(operation.input.shape).join(', ')}.` : '';
    throw new FieldError(fieldName([...stray.path, ...stray.keys.slice(0, 1)]), `There is no such field.${known}`);
  }
  const [{ path, message } = { path: [], message: 'It is not valid.' }] = parsed.error.issues;
  throw new FieldError(fieldName(path), message);
}
