import { failureSchema } from '@/lib/operations/envelope';
import { asSchema, inputSchemaOf, type JsonSchema } from '@/lib/operations/json-schema';
import type { RegisteredOperation } from '@/lib/operations/registry';
import manifest from '@/package.json';
import { describeOperation, outputJsonSchema, replySchemaOf, type Entry } from './catalogue';
import { STATUS_MEANINGS } from './failures';
import { overview } from './overview';
import type { ApiSettings } from './settings';

const json = (schema: object, example?: unknown): object => ({ 'application/json': { schema, example } });
const header = (description: string, type: string): object => ({ description, schema: { type } });
const named = (name: string): { $ref: string } => ({ $ref: `#/components/schemas/${name}` });
const typeName = (name: string): string => name.replace(/(?:^|-)(.)/g, (_, first: string) => first.toUpperCase());

const FAILURE_HEADERS: Record<string, object> = {
  402: { 'Payment-Required': header("x402's terms, as base64 of JSON.", 'string') },
  429: { 'Retry-After': header('Seconds to wait.', 'integer') },
};

const PAYMENT = {
  name: 'Payment-Signature',
  in: 'header',
  ...header('An x402 payment, for the terms in the 402 reply that comes without it.', 'string'),
};

/** A schema that refers to its own parts does so from its root, which is no longer the document's. */
function component(name: string, { $schema: _, ...schema }: JsonSchema): [string, unknown] {
  return [name, JSON.parse(JSON.stringify(schema).replaceAll('"$ref":"#', `"$ref":"${named(name).$ref}`))];
}

function queryParameters(operation: RegisteredOperation, { example }: Entry): object[] {
  const { properties = {}, required = [] } = inputSchemaOf(operation);
  return Object.entries(properties).map(([name, field]) => {
    const { description, ...schema } = asSchema(field);
    return { name, in: 'query', required: required.includes(name), description, schema, example: example[name] };
  });
}

function pathItem(operation: RegisteredOperation, entry: Entry, { payments }: ApiSettings): object {
  const type = typeName(entry.name);
  const isSold = payments !== undefined && entry.kind === 'build';
  const failures = Object.keys(STATUS_MEANINGS).filter(
    (status) => (status !== '402' || isSold) && (status !== '413' || operation.structured),
  );
  const input = operation.structured
    ? {
        parameters: isSold ? [PAYMENT] : undefined,
        requestBody: { required: true, content: json(named(`${type}Input`), entry.example) },
      }
    : { parameters: queryParameters(operation, entry) };
  const success = {
    description: 'The answer, and where it came from.',
    headers: isSold ? { 'Payment-Response': header("x402's receipt, as base64 of JSON.", 'string') } : undefined,
    content: json(named(`${type}Reply`)),
  };
  return {
    [entry.method.toLowerCase()]: {
      operationId: entry.name,
      tags: [entry.group],
      summary: entry.summary,
      description: entry.description,
      ...input,
      responses: {
        200: success,
        ...Object.fromEntries(failures.map((status) => [status, { $ref: `#/components/responses/${status}` }])),
      },
    },
  };
}

/** OpenAPI 3.1, for this server as it is set up. */
export function openApiDocument(operations: readonly RegisteredOperation[], settings: ApiSettings): object {
  const described = operations.map((operation) => ({ operation, entry: describeOperation(operation) }));
  const schemas = operations.flatMap((operation) => [
    ...(operation.structured ? [component(`${typeName(operation.name)}Input`, inputSchemaOf(operation))] : []),
    component(`${typeName(operation.name)}Reply`, replySchemaOf(operation)),
  ]);
  const failures = Object.entries(STATUS_MEANINGS).map(([status, description]) => [
    status,
    { description, headers: FAILURE_HEADERS[status], content: json(named('Failure')) },
  ]);
  return {
    openapi: '3.1.0',
    info: {
      title: 'Tidemark',
      version: manifest.version,
      description: overview(settings).join('\n\n'),
      license: { name: manifest.license, identifier: manifest.license },
    },
    servers: [{ url: settings.publicOrigin ?? '/' }],
    security: [],
    tags: [...new Set(described.map(({ entry }) => entry.group))].map((name) => ({ name })),
    paths: Object.fromEntries(
      described.map(({ operation, entry }) => [`/api/v1/${entry.name}`, pathItem(operation, entry, settings)]),
    ),
    components: {
      schemas: Object.fromEntries([...schemas, component('Failure', outputJsonSchema(failureSchema))]),
      responses: Object.fromEntries(failures),
    },
  };
}
