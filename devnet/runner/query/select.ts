import { fieldOf, type EntityType } from '../store/model';
import type { Row } from '../store/store';
import { compareValues, type Value } from '../store/values';
import { compileFilter, type Where } from './filter';
import type { Snapshot } from './snapshot';

export interface ListArguments {
  first: number;
  skip: number;
  where?: Where;
  orderBy?: string;
  orderDirection?: 'asc' | 'desc';
}

const MAX_FIRST = 1000;
/** Graph Node's own default is no limit, but indexers on the network set this one. */
const MAX_SKIP = 5000;

/** Filters, orders and pages. */
export function select(snapshot: Snapshot, type: EntityType, rows: Row[], list: ListArguments): Row[] {
  const { first, skip, where = {}, orderBy, orderDirection } = list;
  if (first < 1 || first > MAX_FIRST) throw rangeError('first', MAX_FIRST, first);
  if (skip < 0 || skip > MAX_SKIP) throw rangeError('skip', MAX_SKIP, skip);

  const keyOf = sortKey(snapshot, type, orderBy ?? 'id');
  const direction = orderBy && orderDirection === 'desc' ? -1 : 1;
  return rows
    .filter(compileFilter(snapshot, type, where))
    .map((row) => ({ row, key: keyOf(row), id: row.fields.id ?? null }))
    .sort((a, b) => direction * (compareValues(a.key, b.key) || compareValues(a.id, b.id)))
    .slice(skip, skip + first)
    .map(({ row }) => row);
}

function sortKey(snapshot: Snapshot, type: EntityType, orderBy: string): (row: Row) => Value {
  const [name = '', childName] = orderBy.split('__');
  const field = fieldOf(type, name);
  if (childName) return (row) => snapshot.related(row, field)[0]?.fields[childName] ?? null;
  if (field.derivedFrom) throw new Error(`Ordering by \`${name}\` is not supported for type \`${type.name}\``);
  return (row) => row.fields[name] ?? null;
}

function rangeError(name: string, max: number, value: number): Error {
  return new Error(`The \`${name}\` argument must be between 0 and ${max}, but is ${value}`);
}
