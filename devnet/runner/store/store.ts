import type { EntityType, Model } from './model';
import type { Value } from './values';

/** An entity's stored fields. A field that is absent is null. */
export type Fields = Record<string, Value>;

/** An entity as one block left it. */
export interface Row {
  id: string;
  block: number;
  fields: Fields;
}

interface Version extends Row {
  removed: boolean;
  previous: Version | undefined;
  table: Table;
}
type Table = Map<string, Version>;

/** Entities in memory, with their history: readable at any kept block, and able to forget the newest blocks. */
export class EntityStore {
  /** History before this block has been dropped. */
  prunedBefore = 0;
  private readonly tables = new Map<EntityType, Table>();
  /** Every write that can still be undone, oldest first. */
  private journal: Version[] = [];

  /** @param historyLimit How many writes are remembered. Beyond it the oldest blocks are pruned. */
  constructor(
    readonly model: Model,
    private readonly historyLimit = 250_000,
  ) {}

  get(type: EntityType, id: string, block = Infinity): Row | undefined {
    return visibleAt(this.tableOf(type).get(id), block);
  }

  /** Every entity of a type at a block, in no promised order. */
  all(type: EntityType, block: number): Row[] {
    const rows: Row[] = [];
    for (const newest of this.tableOf(type).values()) {
      const row = visibleAt(newest, block);
      if (row) rows.push(row);
    }
    return rows;
  }

  /** Merges `changes` into the entity. Blocks must be written in order. */
  set(type: EntityType, id: string, changes: Fields, block: number): void {
    const fields: Fields = { ...this.get(type, id)?.fields, ...changes };
    for (const field of type.fields.values()) {
      if (field.required && !field.derivedFrom && (fields[field.name] ?? null) === null) {
        throw new Error(`Entity ${type.name}[${id}]: missing value for non-nullable field \`${field.name}\``);
      }
    }
    this.write(type, id, fields, block);
  }

  remove(type: EntityType, id: string, block: number): void {
    if (this.get(type, id)) this.write(type, id, undefined, block);
  }

  /** Forgets every write after `block`, which must not have been pruned. */
  rewind(block: number): void {
    for (let last = this.journal.at(-1); last && last.block > block; last = this.journal.at(-1)) {
      if (last.previous) last.table.set(last.id, last.previous);
      else last.table.delete(last.id);
      this.journal.pop();
    }
  }

  clear(): void {
    this.tables.clear();
    this.journal = [];
    this.prunedBefore = 0;
  }

  /** Call between blocks. Drops a tenth of the history at a time, so that the cost is rare. */
  prune(): void {
    if (this.journal.length <= this.historyLimit) return;
    for (const version of this.journal.splice(0, this.journal.length - Math.floor(this.historyLimit * 0.9))) {
      version.previous = undefined;
      if (version.removed && version.table.get(version.id) === version) version.table.delete(version.id);
      this.prunedBefore = version.block;
    }
  }

  private write(type: EntityType, id: string, fields: Fields | undefined, block: number): void {
    const table = this.tableOf(type);
    const newest = table.get(id);
    if (newest?.block === block) {
      newest.fields = fields ?? {};
      newest.removed = !fields;
      return;
    }
    if (type.immutable && newest && !newest.removed) {
      throw new Error(`Entity ${type.name}[${id}] is immutable, and was written in block ${newest.block}`);
    }
    const version: Version = { id, block, fields: fields ?? {}, removed: !fields, previous: newest, table };
    table.set(id, version);
    this.journal.push(version);
  }

  private tableOf(type: EntityType): Table {
    const table = this.tables.get(type) ?? new Map<string, Version>();
    if (table.size === 0) this.tables.set(type, table);
    return table;
  }
}

function visibleAt(newest: Version | undefined, block: number): Row | undefined {
  let version = newest;
  while (version && version.block > block) version = version.previous;
  return version?.removed ? undefined : version;
}
