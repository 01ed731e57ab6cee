import { Kind, parse, valueFromASTUntyped, type ConstDirectiveNode, type TypeNode } from 'graphql';

const SCALARS = ['String', 'Bytes', 'Boolean', 'Int', 'Int8', 'BigInt', 'BigDecimal', 'Timestamp'] as const;
export type Scalar = (typeof SCALARS)[number];

export interface Field {
  name: string;
  description?: string;
  /** The named type as the schema declares it: a scalar, an enum or an entity. */
  typeName: string;
  /** How a value is stored: an enum or `ID` as a string, a reference as its target's id. */
  scalar: Scalar;
  kind: 'scalar' | 'enum' | 'reference';
  list: boolean;
  required: boolean;
  /** The field of the other entity that points back, if this one is not stored. */
  derivedFrom?: string;
}

export interface EntityType {
  name: string;
  description?: string;
  immutable: boolean;
  fields: Map<string, Field>;
}

/** What a subgraph's `schema.graphql` declares. */
export interface Model {
  entities: Map<string, EntityType>;
  enums: Map<string, string[]>;
}

export function readModel(source: string): Model {
  const { definitions } = parse(source);
  const enums = new Map<string, string[]>();
  const objects = definitions.flatMap((definition) => {
    if (definition.kind === Kind.OBJECT_TYPE_DEFINITION) return [definition];
    if (definition.kind !== Kind.ENUM_TYPE_DEFINITION) throw new Error(`The runner has no ${definition.kind}.`);
    enums.set(definition.name.value, definition.values?.map((value) => value.name.value) ?? []);
    return [];
  });

  function storedAs(typeName: string): Pick<Field, 'scalar' | 'kind'> {
    if (enums.has(typeName)) return { scalar: 'String', kind: 'enum' };
    const scalar = typeName === 'ID' ? 'String' : SCALARS.find((name) => name === typeName);
    if (scalar) return { scalar, kind: 'scalar' };
    const id = objects.find(({ name }) => name.value === typeName)?.fields?.find(({ name }) => name.value === 'id');
    if (!id) throw new Error(`The schema uses ${typeName}, which is not a scalar, an enum or an entity with an id.`);
    return { scalar: storedAs(namedType(id.type)).scalar, kind: 'reference' };
  }

  const entities = objects.map(({ name, description, directives, fields = [] }): EntityType => ({
    name: name.value,
    description: description?.value,
    immutable: argumentOf(directives, 'entity', 'immutable') === true,
    fields: byName(
      fields.map((field): Field => {
        const derivedFrom = argumentOf(field.directives, 'derivedFrom', 'field');
        return {
          name: field.name.value,
          description: field.description?.value,
          typeName: namedType(field.type),
          ...storedAs(namedType(field.type)),
          list: (field.type.kind === Kind.NON_NULL_TYPE ? field.type.type : field.type).kind === Kind.LIST_TYPE,
          required: field.type.kind === Kind.NON_NULL_TYPE,
          derivedFrom: typeof derivedFrom === 'string' ? derivedFrom : undefined,
        };
      }),
    ),
  }));
  return { entities: byName(entities), enums };
}

export function entityOf(model: Model, name: string): EntityType {
  const entity = model.entities.get(name);
  if (!entity) throw new Error(`The schema has no entity ${name}.`);
  return entity;
}

export function fieldOf(entity: EntityType, name: string): Field {
  const field = entity.fields.get(name);
  if (!field) throw new Error(`The entity ${entity.name} has no field ${name}.`);
  return field;
}

function byName<Item extends { name: string }>(items: Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.name, item]));
}

function namedType(type: TypeNode): string {
  return type.kind === Kind.NAMED_TYPE ? type.name.value : namedType(type.type);
}

function argumentOf(directives: readonly ConstDirectiveNode[] = [], directive: string, argument: string): unknown {
  const found = directives.find(({ name }) => name.value === directive);
  const value = found?.arguments?.find(({ name }) => name.value === argument)?.value;
  return value && valueFromASTUntyped(value);
}
