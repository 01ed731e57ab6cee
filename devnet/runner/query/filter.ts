import type { EntityType, Field } from '../store/model';
import type { Row } from '../store/store';
import { compareValues, fromJson, type Value } from '../store/values';
import { filterSuffixes } from './api-schema';
import type { Snapshot } from './snapshot';

export type Where = Record<string, unknown>;
type Test<Subject> = (subject: Subject) => boolean;

const ORDERS: Record<string, Test<number>> = {
  '': (order) => order === 0,
  _not: (order) => order !== 0,
  _gt: (order) => order > 0,
  _gte: (order) => order >= 0,
  _lt: (order) => order < 0,
  _lte: (order) => order <= 0,
};

/** Turns a `where` argument into a test of rows. Its keys have already been checked against the API schema. */
export function compileFilter(snapshot: Snapshot, type: EntityType, where: Where, nested = false): Test<Row> {
  checkLogic(where);
  const tests = Object.entries(where).map(([key, operand]): Test<Row> => {
    if (key === 'and' || key === 'or') {
      const parts = (operand as Where[]).map((part) => compileFilter(snapshot, type, part, nested));
      return key === 'and' ? (row) => parts.every((test) => test(row)) : (row) => parts.some((test) => test(row));
    }
    if (key === '_change_block') {
      if (operand === null) throw new Error('Filter must by an object');
      return (row) => row.block >= (operand as { number_gte: number }).number_gte;
    }
    const { field, suffix } = splitKey(type, key);
    if (suffix !== '_') {
      const test = compileOperator(field, suffix, fromJson(field.scalar, operand));
      return (row) => test(row.fields[field.name] ?? null);
    }
    if (operand === null) throw new Error('Filter must by an object');
    if (nested)
      throw new Error(`Child filter nesting not supported by value \`${JSON.stringify(operand)}\`: \`${key}\``);
    const test = compileFilter(snapshot, snapshot.targetOf(field), operand as Where, true);
    return (row) => snapshot.related(row, field).some(test);
  });
  return (row) => tests.every((test) => test(row));
}

/** Beside `and` or `or`, Graph Node reads every key as a list of filters. */
function checkLogic(where: Where): void {
  if (!('and' in where || 'or' in where)) return;
  const columns = Object.keys(where).filter((key) => key !== 'and' && key !== 'or');
  if ('or' in where && columns.length > 0) {
    throw new Error(
      "Cannot mix column filters with 'or' operator at the same level. " +
        `Found column filter(s) ${columns.map((key) => `'${key}'`).join(', ')} alongside 'or' operator.\n\n` +
        "Repeat them inside each part of the 'or'.",
    );
  }
  const wellFormed = Object.values(where).every((parts) => Array.isArray(parts) && !parts.includes(null));
  if (columns.length > 0 || !wellFormed) throw new Error('Filter must by an object');
}

function splitKey(type: EntityType, key: string): { field: Field; suffix: string } {
  for (const field of type.fields.values()) {
    const suffix = key.slice(field.name.length);
    if (key.startsWith(field.name) && filterSuffixes(field).includes(suffix)) return { field, suffix };
  }
  throw new Error(`Entity \`${type.name}\` has no attribute \`${key}\``);
}

function compileOperator(field: Field, suffix: string, operand: Value): Test<Value> {
  if (operand === null) {
    if (suffix === '') return (value) => value === null;
    if (suffix === '_not') return (value) => value !== null;
    throw unsupported(suffix, operand);
  }
  const test = compileComparison(field, suffix, operand);
  // As in SQL, a null passes no comparison, not even a negated one.
  return (value) => value !== null && test(value);
}

function compileComparison(field: Field, suffix: string, operand: Value): Test<Value> {
  const order = ORDERS[suffix];
  if (order) return (value) => order(compareValues(value, operand));

  const negated = suffix.startsWith('_not');
  if (!Array.isArray(operand)) {
    const matches =
      field.scalar === 'Bytes' ? compileBytes(suffix, String(operand)) : compileLike(suffix, String(operand));
    return (value) => matches(String(value)) !== negated;
  }
  if (!field.list) return (value) => operand.length > 0 && includes(operand, value) !== negated;

  const fold = (list: Value[]): Value[] =>
    suffix.endsWith('_nocase') ? list.map((item) => String(item).toLowerCase()) : list;
  const wanted = fold(operand);
  return (value) => {
    const items = fold(value as Value[]);
    return wanted.every((item) => includes(items, item) !== negated);
  };
}

function includes(list: Value[], value: Value): boolean {
  return list.some((item) => compareValues(item, value) === 0);
}

function compileBytes(suffix: string, hex: string): Test<string> {
  // A reference offers the operators of a string, even if its target's id is bytes.
  if (!suffix.endsWith('_contains')) throw unsupported(suffix, hex);
  const pattern = new RegExp(`^0x(..)*${hex.slice(2)}`);
  return (value) => pattern.test(value);
}

/** The operand goes into SQL's LIKE as it is, so `%` and `_` in it are wildcards. */
function compileLike(suffix: string, operand: string): Test<string> {
  const body = operand.replace(/%+|_|\\.|\W/gsu, (token) => {
    if (token.startsWith('%')) return '.*';
    return token === '_' ? '.' : `\\u{${[...token].at(-1)?.codePointAt(0)?.toString(16)}}`;
  });
  const source = `${suffix.includes('starts_with') ? '^' : ''}${body}${suffix.includes('ends_with') ? '$' : ''}`;
  const pattern = new RegExp(source, suffix.endsWith('_nocase') ? 'isu' : 'su');
  return (value) => pattern.test(value);
}

function unsupported(suffix: string, operand: string | null): Error {
  return new Error(`Filter not supported by value \`${operand}\`: \`${suffix.slice(1)}\``);
}
