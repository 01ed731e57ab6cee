import { afterAll, beforeAll, expect, test } from 'vitest';
import { serveQueries } from './server';
import { library } from './testing/library';

let server: Awaited<ReturnType<typeof serveQueries>>;
beforeAll(async () => {
  server = await serveQueries(library(), { host: '127.0.0.1', port: 0, name: 'library' });
});
afterAll(() => server.close());

async function post(body: string, url: string | URL = server.url) {
  const response = await fetch(url, { method: 'POST', body });
  return { status: response.status, body: await response.json() };
}

test('answers by name and by deployment', async () => {
  const query = JSON.stringify({ query: '{ book(id: 2) { title } }' });
  const reply = { status: 200, body: { data: { book: { title: 'High tide' } } } };
  expect(await post(query)).toEqual(reply);
  expect(await post(query, new URL('/subgraphs/id/QmLibrary', server.url))).toEqual(reply);
  expect((await post(query, new URL('/subgraphs/name/other', server.url))).status).toBe(404);
});

test("a query's error is HTTP 200, with its place", async () => {
  expect(await post(JSON.stringify({ query: '{ films { id } }' }))).toEqual({
    status: 200,
    body: { errors: [{ message: 'Type `Query` has no field `films`', locations: [{ line: 1, column: 3 }] }] },
  });
});

test.each([
  ['{ books }', 400, 'not JSON'],
  ['null', 400, 'not an object'],
  ['{}', 400, '"query" field is missing'],
  ['{"query": 1}', 400, 'not a string'],
  ['{"query": "{ books { id } }", "variables": []}', 400, 'Invalid query variables'],
])('refuses the body %s', async (body, status, cause) => {
  expect(await post(body)).toEqual({ status, body: { error: expect.stringContaining(cause) } });
});

test('refuses a body beyond its limit', async () => {
  expect((await post(' '.repeat(1_000_001))).status).toBe(413);
});

test('any origin may ask', async () => {
  const headers = { origin: 'http://127.0.0.1:3000', 'access-control-request-headers': 'content-type' };
  const response = await fetch(server.url, { method: 'OPTIONS', headers });
  expect(response.headers.get('access-control-allow-origin')).toBe('*');
  expect(response.headers.get('access-control-allow-headers')).toBe('content-type');
});

test('a busy port is named', async () => {
  const port = Number(new URL(server.url).port);
  await expect(serveQueries(library(), { host: '127.0.0.1', port, name: 'library' })).rejects.toThrow(
    `The subgraph cannot listen on 127.0.0.1:${port}: the port is in use.`,
  );
});
