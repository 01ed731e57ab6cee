import { isDeepStrictEqual } from 'node:util';
import { TidemarkError } from '@/lib/errors';
import type { Reply } from '@/lib/operations/envelope';
import { FieldError } from '@/lib/operations/failure';
import { asSchema, branchesOf, inputSchemaOf } from '@/lib/operations/json-schema';
import { parseJson, readInput } from '@/lib/operations/read-input';
import type { RegisteredOperation } from '@/lib/operations/registry';
import { runOperation } from '@/lib/operations/run';
import { plainText } from '@/lib/text';
import { readBody, wrongMethod, type Handler } from './http';
import { openApiDocument } from './openapi';
import { originOf } from './origins';
import { Paywall } from './paywall';
import { referencePage } from './reference';
import type { Service } from './service';
import { didYouMean } from './suggest';

const BASE_PATH = '/api/v1';

function readQuery(operation: RegisteredOperation, query: URLSearchParams): Record<string, unknown> {
  const { properties = {} } = inputSchemaOf(operation);
  const fields = [...new Set(query.keys())].map((name) => {
    const values = query.getAll(name);
    if (values.length === 1) return [name, values[0]];
    if (branchesOf(asSchema(properties[name])).some(({ type }) => type === 'array')) return [name, values];
    throw new FieldError(plainText(name, 80), 'This field is given more than once.');
  });
  return Object.fromEntries(fields);
}

/** A POST's query string counts too: to ignore `?network=` would be to build for another network than the one named. */
async function readRequest(operation: RegisteredOperation, request: Request): Promise<unknown> {
  const query = readQuery(operation, new URL(request.url).searchParams);
  const text = request.method === 'POST' ? await readBody(request) : '';
  if (text.trim() === '') return query;
  const body = parseJson(text);
  if (typeof body !== 'object' || body === null || Array.isArray(body)) return body;
  const twice = Object.keys(query).find((name) => Object.hasOwn(body, name));
  if (twice) throw new FieldError(plainText(twice, 80), 'This field is in both the query string and the body.');
  return { ...query, ...body };
}

/** Answers everything under `/api/v1`. */
export function createRestHandler({ gate, config, operations }: Service): Handler {
  const { settings } = gate;
  const paywall = settings.payments && new Paywall(settings.payments);
  let openApi: string | undefined;
  const documents = new Map<string, (request: Request) => Response>([
    ['', (request) => referencePage(operations, settings, originOf(request, settings))],
    [
      'openapi.json',
      () => {
        openApi ??= JSON.stringify(openApiDocument(operations, settings));
        return new Response(openApi, { headers: { 'Content-Type': 'application/json' } });
      },
    ],
  ]);

  function find(name: string): RegisteredOperation {
    const operation = operations.find((candidate) => candidate.name === name);
    if (operation) return operation;
    const names = operations.map((candidate) => candidate.name);
    const hint = didYouMean(name, names) || ` They are listed at ${BASE_PATH}.`;
    throw new TidemarkError('OPERATION_NOT_FOUND', `There is no operation "${plainText(name, 60)}".${hint}`);
  }

  async function answer(request: Request): Promise<Response> {
    const name = new URL(request.url).pathname.slice(BASE_PATH.length).replace(/^\/|\/$/g, '');
    const method = request.method === 'HEAD' ? 'GET' : request.method;
    const document = documents.get(name);
    if (document) return method === 'GET' ? document(request) : wrongMethod(request, ['GET']);

    const operation = find(name);
    const methods = operation.kind === 'read' ? ['GET', 'POST'] : ['POST'];
    if (!methods.includes(method)) return wrongMethod(request, methods);
    const input = await readRequest(operation, request);
    const run = (): Promise<Reply> =>
      gate.inTurn(request, () => runOperation(operation, input, { config, signal: request.signal }));
    if (!paywall || operation.kind !== 'build') return Response.json(await run());

    // Nobody is asked to sign for a typo. With no input at all, the caller is asking the price.
    if (!isDeepStrictEqual(input, {})) readInput(operation, input);
    const url = `${originOf(request, settings)}${BASE_PATH}/${name}`;
    return paywall.sell(request, { url, description: operation.description, mimeType: 'application/json' }, run);
  }

  return (request) => gate.admit(request, answer);
}
