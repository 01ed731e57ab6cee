import {
  getNullableType,
  GraphQLError,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  Kind,
  parse,
  parseType,
  separateOperations,
  TypeInfo,
  valueFromASTUntyped,
  visit,
  visitWithTypeInfo,
  type DocumentNode,
  type GraphQLInputType,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type ValueNode,
  type VariableDefinitionNode,
} from 'graphql';
import type { BlockConstraint } from './blocks';

export interface QueryRequest {
  query: string;
  variables?: Record<string, unknown> | null;
  operationName?: string | null;
}

export interface PreparedQuery {
  document: DocumentNode;
  variables: Record<string, unknown>;
  blocks: BlockConstraint[];
}

/**
 * Graph Node reads arguments its own way: it puts the variables' values in place, an omitted one as null, and checks
 * the result against the argument's type alone. This does the same, then hands each argument to graphql-js as one new
 * variable of exactly that type.
 */
export function prepareQuery(schema: GraphQLSchema, request: QueryRequest): PreparedQuery {
  const { document, operation } = chooseOperation(request);
  const given = readVariables(operation, request.variables ?? {});
  const bound = new Map<string, VariableDefinitionNode>();
  const variables: Record<string, unknown> = {};
  const blocks: BlockConstraint[] = [];
  const info = new TypeInfo(schema);

  const rewritten = visit(
    document,
    visitWithTypeInfo(info, {
      Field(node) {
        const parent = info.getParentType();
        if (!parent || info.getFieldDef()) return;
        throw new GraphQLError(`Type \`${parent.name}\` has no field \`${node.name.value}\``, { nodes: node });
      },
      Argument: {
        leave(node) {
          const argument = info.getArgument();
          if (!argument) return node;
          const value = readValue(node.value, given) ?? argument.defaultValue ?? null;
          if (!accepts(argument.type, value)) {
            const message = `Invalid value provided for argument \`${argument.name}\`: ${JSON.stringify(value)}`;
            throw new GraphQLError(message, { nodes: node });
          }
          if (value === null) return null;
          if (argument.name === 'block') blocks.push(value);

          // Equal arguments share a variable, or a field selected twice would conflict with itself.
          const key = `${argument.type} ${JSON.stringify(value)}`;
          const definition = bound.get(key) ?? defineVariable(`v${bound.size}`, argument.type);
          bound.set(key, definition);
          variables[definition.variable.name.value] = value;
          return { ...node, value: definition.variable };
        },
      },
    }),
  );
  const definitions = rewritten.definitions.map((definition) =>
    definition.kind === Kind.OPERATION_DEFINITION
      ? { ...definition, variableDefinitions: [...bound.values()] }
      : definition,
  );
  return { document: { ...rewritten, definitions }, variables, blocks };
}

function chooseOperation({ query, operationName }: QueryRequest): {
  document: DocumentNode;
  operation: OperationDefinitionNode;
} {
  const documents = separateOperations(parse(query));
  const names = Object.keys(documents);
  if (!operationName && names.length !== 1) throw new Error('Operation name required');
  const document = documents[operationName || (names[0] ?? '')];
  const operation = document?.definitions.find((definition) => definition.kind === Kind.OPERATION_DEFINITION);
  if (!document || !operation) throw new Error(`Operation name not found \`${operationName}\``);
  if (operation.operation === 'subscription') throw new Error('Not supported: Subscriptions are not supported');
  if (operation.operation === 'mutation') throw new Error('Not supported: Mutations are not supported');
  return { document, operation };
}

function readVariables(operation: OperationDefinitionNode, given: Record<string, unknown>): Map<string, unknown> {
  const entries = (operation.variableDefinitions ?? []).map((definition): [string, unknown] => {
    const name = definition.variable.name.value;
    if (Object.hasOwn(given, name)) return [name, given[name]];
    if (definition.defaultValue) return [name, readValue(definition.defaultValue, new Map())];
    if (definition.type.kind !== Kind.NON_NULL_TYPE) return [name, null];
    throw new GraphQLError(`No value provided for required variable \`${name}\``, { nodes: definition });
  });
  return new Map(entries);
}

function readValue(node: ValueNode, variables: Map<string, unknown>): unknown {
  switch (node.kind) {
    case Kind.VARIABLE:
      return variables.get(node.name.value) ?? null;
    case Kind.LIST:
      return node.values.map((item) => readValue(item, variables));
    case Kind.OBJECT:
      return Object.fromEntries(node.fields.map((field) => [field.name.value, readValue(field.value, variables)]));
    case Kind.INT:
      return Number.isSafeInteger(Number(node.value)) ? Number(node.value) : node.value;
    default:
      return valueFromASTUntyped(node);
  }
}

function accepts(declared: GraphQLInputType, value: unknown): boolean {
  if (value === null) return !isNonNullType(declared);
  const type = getNullableType(declared);
  if (isListType(type)) return Array.isArray(value) && value.every((item) => accepts(type.ofType, item));
  if (isEnumType(type)) return typeof value === 'string' && type.getValue(value) !== undefined;
  if (isInputObjectType(type)) {
    if (typeof value !== 'object' || Array.isArray(value)) return false;
    const fields = type.getFields();
    return Object.entries(value).every(([key, item]) => fields[key] && accepts(fields[key].type, item));
  }
  if (type.name === 'Boolean') return typeof value === 'boolean';
  if (type.name === 'Int') return typeof value === 'number' && value === (value | 0);
  if (typeof value !== 'number') return typeof value === 'string';
  return type.name === 'BigDecimal' || (['ID', 'BigInt', 'Int8'].includes(type.name) && Number.isSafeInteger(value));
}

function defineVariable(name: string, type: GraphQLInputType): VariableDefinitionNode {
  return {
    kind: Kind.VARIABLE_DEFINITION,
    variable: { kind: Kind.VARIABLE, name: { kind: Kind.NAME, value: name } },
    type: parseType(String(type), { noLocation: true }),
  };
}
