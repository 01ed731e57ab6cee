import type { Decimal } from '../store/decimal';
import { fieldOf, type EntityType, type Field, type Scalar } from '../store/model';
import type { Fields } from '../store/store';
import type { Value } from '../store/values';
import { TypeId, type Heap } from './heap';

/** graph-ts's `ValueKind`. A value is its kind, padding, and a payload of 64 bits. */
const KINDS: Record<Scalar, number> = {
  String: 0,
  Int: 1,
  BigDecimal: 2,
  Boolean: 3,
  Bytes: 6,
  BigInt: 7,
  Int8: 8,
  Timestamp: 9,
};
const ARRAY = 4;
const NULL = 5;

/** Reads the entity that a mapping saves, checking it against the schema. */
export function readEntity(heap: Heap, type: EntityType, pointer: number): Fields {
  const fields: Fields = {};
  for (const entry of heap.readArray(heap.readField(pointer, 0))) {
    const field = fieldOf(type, heap.readString(heap.readField(entry, 0)));
    if (field.derivedFrom) throw new Error(`Entity ${type.name}: field \`${field.name}\` is derived and cannot be set`);
    fields[field.name] = readValue(heap, field, heap.readField(entry, 1), field.list);
  }
  return fields;
}

export function newEntity(heap: Heap, type: EntityType, fields: Fields): number {
  const entries: number[] = [];
  for (const { name, scalar } of type.fields.values()) {
    const value = fields[name] ?? null;
    if (value === null) continue;
    entries.push(heap.newObject(TypeId.EntityEntry, [heap.nameOf(name), newValue(heap, scalar, value)]));
  }
  return heap.newObject(TypeId.Entity, [heap.newArray(TypeId.ArrayEntityEntry, entries)]);
}

function readValue(heap: Heap, field: Field, pointer: number, list: boolean): Value {
  const kind = heap.readField(pointer, 0);
  const payload = heap.readField(pointer, 2);
  if (kind === NULL) return null;
  if (kind !== (list ? ARRAY : KINDS[field.scalar])) {
    throw new Error(`The value of field \`${field.name}\` must have type ${list ? `[${field.scalar}]` : field.scalar}`);
  }
  if (list) return heap.readArray(payload).map((item) => readValue(heap, field, item, false));
  switch (field.scalar) {
    case 'String':
      return heap.readString(payload);
    case 'Bytes':
      return heap.readHex(payload);
    case 'BigInt':
      return heap.readBigInt(payload);
    case 'BigDecimal':
      return heap.readDecimal(payload);
    case 'Boolean':
      return payload !== 0;
    case 'Int':
      return payload | 0;
    case 'Int8':
    case 'Timestamp':
      return (BigInt(heap.readField(pointer, 3) | 0) << 32n) | BigInt(payload);
  }
}

function newValue(heap: Heap, scalar: Scalar, value: Value): number {
  if (value === null) return heap.newObject(TypeId.StoreValue, [NULL, 0, 0, 0]);
  if (Array.isArray(value)) {
    const items = value.map((item) => newValue(heap, scalar, item));
    return heap.newObject(TypeId.StoreValue, [ARRAY, 0, heap.newArray(TypeId.ArrayStoreValue, items), 0]);
  }
  const high = scalar === 'Int8' || scalar === 'Timestamp' ? Number((value as bigint) >> 32n) : 0;
  return heap.newObject(TypeId.StoreValue, [KINDS[scalar], 0, newPayload(heap, scalar, value), high]);
}

/** The payload's low 32 bits. */
function newPayload(heap: Heap, scalar: Scalar, value: Value): number {
  switch (scalar) {
    case 'String':
      return heap.newString(value as string);
    case 'Bytes':
      return heap.newBytes(value as string);
    case 'BigInt':
      return heap.newBigInt(value as bigint);
    case 'BigDecimal':
      return heap.newDecimal(value as Decimal);
    case 'Boolean':
    case 'Int':
      return Number(value);
    case 'Int8':
    case 'Timestamp':
      return Number(BigInt.asUintN(32, value as bigint));
  }
}
