import { entityOf, fieldOf, type EntityType, type Field } from '../store/model';
import type { EntityStore, Row } from '../store/store';

/** The store at one block, for the length of one request. */
export class Snapshot {
  private readonly backlinks = new Map<Field, Map<string, Row[]>>();

  constructor(
    readonly store: EntityStore,
    readonly block: number,
  ) {}

  targetOf(field: Field): EntityType {
    return entityOf(this.store.model, field.typeName);
  }

  /** The entities that a field of `row` refers to, whether it is stored or derived. */
  related(row: Row, field: Field): Row[] {
    const target = this.targetOf(field);
    if (field.derivedFrom) return this.rowsBy(target, fieldOf(target, field.derivedFrom)).get(row.id) ?? [];
    return idsIn(row, field).flatMap((id) => this.store.get(target, id, this.block) ?? []);
  }

  /** Grouped once, or a list of parents would scan the children's table once each. */
  private rowsBy(type: EntityType, link: Field): Map<string, Row[]> {
    const known = this.backlinks.get(link);
    if (known) return known;
    const groups = new Map<string, Row[]>();
    for (const row of this.store.all(type, this.block)) {
      for (const id of idsIn(row, link)) {
        const group = groups.get(id);
        if (group) group.push(row);
        else groups.set(id, [row]);
      }
    }
    this.backlinks.set(link, groups);
    return groups;
  }
}

function idsIn(row: Row, field: Field): string[] {
  const value = row.fields[field.name] ?? null;
  if (value === null) return [];
  return Array.isArray(value) ? [...new Set(value.map(String))] : [String(value)];
}
