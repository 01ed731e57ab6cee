import { buildSchema, type GraphQLSchema } from 'graphql';
import { entityOf, type EntityType, type Field, type Model } from '../store/model';

const EQUALITY = ['', '_not', '_in', '_not_in'];
const ORDERED = [...EQUALITY, '_gt', '_lt', '_gte', '_lte'];
const CONTAINS = ['_contains', '_not_contains'];
const PATTERNS = [...CONTAINS, '_starts_with', '_not_starts_with', '_ends_with', '_not_ends_with'];
const withNocase = (suffixes: string[]): string[] => suffixes.flatMap((suffix) => [suffix, `${suffix}_nocase`]);

const COMMON = `
  scalar BigDecimal
  scalar BigInt
  scalar Bytes
  scalar Int8
  scalar Timestamp
  enum OrderDirection { asc desc }
  enum _SubgraphErrorPolicy_ { allow deny }
  input BlockChangedFilter { number_gte: Int! }
  input Block_height { hash: Bytes, number: Int, number_gte: Int }
  type _Block_ { hash: Bytes, number: Int!, timestamp: Int, parentHash: Bytes }
  type _Meta_ { block: _Block_!, deployment: String!, hasIndexingErrors: Boolean! }`;
const ROOT_ARGUMENTS = 'block: Block_height, subgraphError: _SubgraphErrorPolicy_! = deny';

/** The API that Graph Node derives from a subgraph's entities, without resolvers. */
export function buildApiSchema(model: Model): GraphQLSchema {
  const entities = [...model.entities.values()];
  const roots = entities.map(({ name }) => {
    const { singular, plural } = rootNames(name);
    return `${singular}(id: ID!, ${ROOT_ARGUMENTS}): ${name}
      ${plural}(${listArguments(name)}, ${ROOT_ARGUMENTS}): [${name}!]!`;
  });
  return buildSchema(
    [
      COMMON,
      `type Query { ${roots.join('\n')} _meta(block: Block_height): _Meta_ }`,
      ...[...model.enums].map(([name, values]) => `enum ${name} { ${values.join(' ')} }`),
      ...entities.flatMap((entity) => [objectType(entity), filterType(entity), orderType(model, entity)]),
    ].join('\n'),
  );
}

/** The names of an entity's two root fields. Of English plurals, only the regular ones are known. */
export function rootNames(typeName: string): { singular: string; plural: string } {
  const singular = camelCase(typeName);
  const plural = camelCase(pluralise(typeName));
  return { singular, plural: plural === singular ? `${plural}_collection` : plural };
}

function camelCase(name: string): string {
  return name.replace(/(?<![a-z\d])[A-Z]|(?<=\d)[a-z]/g, (letter) =>
    letter < 'a' ? letter.toLowerCase() : letter.toUpperCase(),
  );
}

function pluralise(name: string): string {
  if (/([^aou]us|x|ch|ss|sh|zz)$/.test(name)) return `${name}es`;
  if (/(s|data)$/.test(name)) return name;
  return /[^aeiouy]y$/.test(name) ? `${name.slice(0, -1)}ies` : `${name}s`;
}

/** The type of a filter's operand: a reference is given as a string, even where its target's id is `Bytes`. */
function operandType(field: Field): string {
  if (field.kind !== 'reference') return field.typeName;
  return field.scalar === 'Int8' ? 'Int8' : 'String';
}

/** What may follow a field's name in a filter. `_` stands for a filter on the related entity. */
export function filterSuffixes(field: Field): string[] {
  if (field.derivedFrom) return ['_'];
  const type = operandType(field);
  const child = field.kind === 'reference' ? ['_'] : [];
  if (field.list) return ['', '_not', ...(type === 'String' ? withNocase(CONTAINS) : CONTAINS), ...child];
  if (type === 'Boolean' || field.kind === 'enum') return EQUALITY;
  if (type === 'Bytes') return [...ORDERED, ...CONTAINS];
  return [...ORDERED, ...(type === 'String' ? withNocase(PATTERNS) : []), ...child];
}

function listArguments(name: string): string {
  return `skip: Int = 0, first: Int = 100, orderBy: ${name}_orderBy, orderDirection: OrderDirection, where: ${name}_filter`;
}

function described({ description }: { description?: string }): string {
  return description ? JSON.stringify(description) : '';
}

function objectType(entity: EntityType): string {
  const fields = [...entity.fields.values()].map((field) => {
    const args = field.list && field.kind === 'reference' ? `(${listArguments(field.typeName)})` : '';
    const type = field.list ? `[${field.typeName}!]` : field.typeName;
    return `${described(field)} ${field.name}${args}: ${type}${field.required ? '!' : ''}`;
  });
  return `${described(entity)} type ${entity.name} { ${fields.join('\n')} }`;
}

function filterType({ name, fields }: EntityType): string {
  const keys = [...fields.values()].flatMap((field) =>
    filterSuffixes(field).map((suffix) => {
      if (suffix === '_') return `${field.name}_: ${field.typeName}_filter`;
      const type = operandType(field);
      return `${field.name}${suffix}: ${field.list || suffix.endsWith('_in') ? `[${type}!]` : type}`;
    }),
  );
  return `input ${name}_filter {
    ${keys.join('\n')}
    _change_block: BlockChangedFilter, and: [${name}_filter], or: [${name}_filter]
  }`;
}

function orderType(model: Model, { name, fields }: EntityType): string {
  const keys = [...fields.values()].flatMap((field) => {
    if (field.kind !== 'reference' || field.list) return [field.name];
    const children = [...entityOf(model, field.typeName).fields.values()];
    const sortable = children.filter((child) => child.kind !== 'reference' && !child.list);
    return [field.name, ...sortable.map((child) => `${field.name}__${child.name}`)];
  });
  return `enum ${name}_orderBy { ${keys.join(' ')} }`;
}
