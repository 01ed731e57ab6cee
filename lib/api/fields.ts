import { asSchema, branchesOf, type JsonSchema } from '@/lib/operations/json-schema';

/** A field of a schema in words, for the reference and for `--help`. */
export interface Field {
  name: string;
  /** Such as `integer`, `buy | sell` or `list of address`. */
  type: string;
  isList: boolean;
  required: boolean;
  description: string;
  /** Its bounds and its default, such as `1 to 5000` and `default 1000`. */
  notes: string[];
  /** Of an object, or of each object in a list. */
  fields: Field[];
}

const unique = <T>(values: T[]): T[] => [...new Set(values)];

/** Text is told apart by what its pattern accepts, so that no schema has to say what it is twice. */
function typeOfText({ pattern }: JsonSchema): string {
  const accepts = (sample: string): boolean => pattern !== undefined && new RegExp(pattern).test(sample);
  if (accepts('word')) return 'text';
  if (accepts('0x')) return 'hex';
  if (accepts(`0x${'a'.repeat(40)}`)) return 'address';
  if (accepts('1.5')) return 'decimal';
  return accepts('15') ? 'digits' : 'text';
}

function typesOf(whole: JsonSchema): string[] {
  const types = branchesOf(whole).flatMap((schema) => {
    const choices = schema.const === undefined ? schema.enum : [schema.const];
    if (choices) return choices.map(String);
    return [schema.type ?? 'any'].flat().map((type) => {
      if (type === 'array') return `list of ${typesOf(asSchema(schema.items)).join(' | ')}`;
      return type === 'string' ? typeOfText(schema) : type;
    });
  });
  return unique(types);
}

function boundsOf(schema: JsonSchema): string[] {
  const stated = (bound: unknown): bound is number =>
    typeof bound === 'number' && Math.abs(bound) < Number.MAX_SAFE_INTEGER;
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, maxItems, items } = schema;
  if (stated(maxItems))
    return [`up to ${maxItems} items`, ...boundsOf(asSchema(items)).map((bound) => `each ${bound}`)];
  if (stated(minimum) && stated(maximum)) return [`${minimum} to ${maximum}`];
  const bounds = {
    'at least': minimum || undefined,
    above: exclusiveMinimum,
    'at most': maximum,
    below: exclusiveMaximum,
  };
  return Object.entries(bounds).flatMap(([words, bound]) => (stated(bound) ? [`${words} ${bound}`] : []));
}

/** The objects that a value may be, or hold in a list. */
const objectsIn = (schema: JsonSchema): JsonSchema[] =>
  branchesOf(schema).flatMap((branch) => {
    if (branch.items) return objectsIn(asSchema(branch.items));
    return branch.properties ? [branch] : [];
  });

/** The fields of an object. Of a union they are those of any branch, required only if every branch requires them. */
export function describeFields(whole: JsonSchema): Field[] {
  const objects = objectsIn(whole);
  return unique(objects.flatMap(({ properties = {} }) => Object.keys(properties))).map((name) => {
    const variants = objects.flatMap(({ properties }) => (properties?.[name] ? [asSchema(properties[name])] : []));
    const schema = { anyOf: variants };
    const branches = [...variants, ...branchesOf(schema)];
    const usual = variants[0]?.default;
    const shown = Array.isArray(usual)
      ? usual.join(',') || 'none'
      : typeof usual === 'object'
        ? JSON.stringify(usual)
        : usual;
    return {
      name,
      type: typesOf(schema).join(' | '),
      isList: branches.some(({ type }) => type === 'array'),
      required: objects.every(({ required }) => required?.includes(name)),
      description: branches.find(({ description }) => description)?.description ?? '',
      notes: [...unique(branches.flatMap(boundsOf)), ...(usual === undefined ? [] : [`default ${shown}`])],
      fields: describeFields(schema),
    };
  });
}
