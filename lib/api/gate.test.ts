import type { IncomingMessage } from 'node:http';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { TidemarkError } from '@/lib/errors';
import { clientOf } from './client';
import { Gate } from './gate';
import { stampPeer } from './peer';
import { RateLimiter } from './rate-limiter';
import { readApiSettings } from './settings';

/** A request as a route gets it from our server. Nothing is sent anywhere. */
function from(remoteAddress: string, given: Record<string, string> = {}, method = 'GET') {
  const headers = { host: '127.0.0.1:3000', ...given };
  stampPeer({ headers, socket: { remoteAddress } } as IncomingMessage);
  return new Request('http://127.0.0.1:3000/api/v1/get-pool', { method, headers });
}

const pass = (env: Record<string, string>, request: Request) =>
  new Gate(readApiSettings({ TIDEMARK_HOST: '127.0.0.1', ...env })).admit(request, async () => Response.json({}));

describe('the rate limiter', () => {
  it('allows exactly the limit in a minute, says how long to wait, and is right about it', () => {
    const limiter = new RateLimiter(600);
    const allowed = Array.from({ length: 700 }, (_, index) => limiter.take('a', 1, index * 10).allowed);
    expect(allowed.lastIndexOf(true)).toBe(599);
    expect(allowed.indexOf(false)).toBe(600);
    expect(limiter.take('a', 1, 20_500)).toEqual({ allowed: false, remaining: 0, resetSeconds: 40 });
    expect(limiter.take('b', 1, 20_500).allowed).toBe(true);
    expect(limiter.take('a', 1, 59_999).allowed).toBe(false);
    expect(limiter.take('a', 1, 60_500)).toEqual({ allowed: true, remaining: 599, resetSeconds: 60 });
  });

  it('holds a bounded number of clients, and forgets those whose minute is over', () => {
    const limiter = new RateLimiter(1, 100);
    for (let client = 0; client < 1000; client++) expect(limiter.take(String(client), 1, 0).allowed).toBe(true);
    expect(limiter.clients).toBe(100);
    expect(limiter.take('900', 1, 0).allowed).toBe(false);
    limiter.take('late', 1, 60_000);
    expect(limiter.clients).toBe(1);
  });
});

it('runs 8 calls for a client and 32 in all, starts the next as one ends, and refuses after 30 s of waiting', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const gate = new Gate(readApiSettings({}));
  const started: { client: number; fail(error: Error): void }[] = [];
  const call = (client: number) =>
    gate.admit(from(`192.0.2.${client}`), (request) =>
      gate.inTurn(request, () => new Promise((_, fail) => started.push({ client, fail }))),
    );
  const responses = [1, 2, 3, 4, 5].flatMap((client) => Array.from({ length: 9 }, () => call(client)));
  await vi.advanceTimersByTimeAsync(0);
  expect(started.map(({ client }) => client).join('')).toBe('11111111222222223333333344444444');

  started[8].fail(new TidemarkError('RPC_ERROR', 'No answer.'));
  await vi.advanceTimersByTimeAsync(0);
  expect(started.slice(32)).toMatchObject([{ client: 2 }]);

  await vi.advanceTimersByTimeAsync(30_000);
  const refused = await responses[8];
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, '5']);
  started[0].fail(new TidemarkError('RPC_ERROR', 'No answer.'));
  await vi.advanceTimersByTimeAsync(0);
  expect(started).toHaveLength(33);
});

describe('who is counted', () => {
  const forwarded = { 'x-forwarded-for': '198.51.100.1, 203.0.113.7:5100, 192.0.2.9' };

  it.each([
    [0, '192.0.2.1'],
    [1, '192.0.2.9'],
    [2, '203.0.113.7'],
    [4, '192.0.2.1'],
  ])('behind %i trusted proxies it is %s', (proxies, client) => {
    expect(clientOf(from('192.0.2.1', forwarded), proxies)).toBe(client);
  });

  it('is the socket when the forwarded entry is no address, and is never what the client wrote as its stamp', () => {
    expect(clientOf(from('192.0.2.1', { 'x-forwarded-for': 'x'.repeat(5000) }), 1)).toBe('192.0.2.1');
    const forged = { 'x-tidemark-peer': 'guess 203.0.113.7' };
    expect(clientOf(from('192.0.2.1', forged), 0)).toBe('192.0.2.1');
    expect(clientOf(new Request('http://127.0.0.1/', { headers: { ...forged, ...forwarded } }), 0)).toBe('unknown');
  });

  it.each([
    ['::ffff:192.0.2.1', '192.0.2.1'],
    ['2001:DB8:0:1:a:b:c:d', '2001:db8:0:1::/64'],
    ['2001:db8:0:1::', '2001:db8:0:1::/64'],
    ['2001:db8::1:0:0:1', '2001:db8:0:0::/64'],
    ['[2001:db8::1]:443', '2001:db8:0:0::/64'],
    ['fe80::1%eth0', 'fe80:0:0:0::/64'],
  ])('%s is %s', (address, client) => expect(clientOf(from(address), 0)).toBe(client));

  it('has 600 requests by default, and no limit at 0', async () => {
    expect((await pass({}, from('192.0.2.1'))).headers.get('ratelimit-remaining')).toBe('599');
    const unlimited = await pass({ API_RATE_LIMIT: '0' }, from('192.0.2.1'));
    expect([unlimited.status, unlimited.headers.get('ratelimit-limit')]).toEqual([200, null]);
  });
});

describe('origins', () => {
  const site = { origin: 'https://site.example' };
  const embedded = { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'image' };

  it.each([
    ['a program', {}, {}, 200],
    ['our own page', {}, { origin: 'http://127.0.0.1:3000' }, 200],
    ['localhost', {}, { host: 'localhost:3000' }, 200],
    ['a followed link', {}, { ...embedded, 'sec-fetch-dest': 'document' }, 200],
    ['another site', {}, site, 403],
    ['another port', {}, { origin: 'http://127.0.0.1:8080' }, 403],
    ['a sandboxed frame', {}, { origin: 'null' }, 403],
    ["another site's image tag", {}, embedded, 403],
    ['an allowed site', { API_ALLOWED_ORIGINS: 'https://a.example, https://site.example/' }, site, 200],
    ['a site that is not the allowed one', { API_ALLOWED_ORIGINS: 'https://site.example.org' }, site, 403],
    ['any site of an open server', { API_ALLOWED_ORIGINS: '*' }, site, 200],
    ['a rebound name', {}, { host: 'site.example:3000', origin: 'http://site.example:3000' }, 403],
    ['a rebound name, even when open', { API_ALLOWED_ORIGINS: '*' }, { host: 'localhost.site.example' }, 403],
    ['the public name', { PUBLIC_ORIGIN: 'https://site.example' }, { host: 'site.example', ...site }, 200],
    ['any name of a server for the network', { TIDEMARK_HOST: '0.0.0.0' }, { host: 'site.example' }, 200],
  ])('%s', async (_, env, headers, status) => {
    const response = await pass(env, from('127.0.0.1', headers));
    expect(response.status).toBe(status);
    if (status === 403) expect((await response.json()).error.code).toBe('ORIGIN_NOT_ALLOWED');
  });

  it("answers an allowed site's preflight, and lets it read the terms of payment", async () => {
    const asking = { ...site, 'access-control-request-headers': 'payment-signature' };
    const response = await pass({ API_ALLOWED_ORIGINS: site.origin }, from('127.0.0.1', asking, 'OPTIONS'));
    expect(response.status).toBe(204);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'access-control-allow-origin': site.origin,
      'access-control-allow-headers': 'payment-signature',
      'access-control-expose-headers': expect.stringContaining('Payment-Required'),
      vary: 'Origin',
    });
  });
});

describe('settings', () => {
  const paid = { X402_PAY_TO: `0x${'1'.repeat(40)}`, X402_FACILITATOR_URL: 'https://pay.example/secret' };

  it("has payments off by default, and else on the server's own network, in Circle's USDC", () => {
    expect(readApiSettings({}).payments).toBeUndefined();
    expect(readApiSettings(paid).payments?.usdc.address).toBe('0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913');
    expect(readApiSettings({ ...paid, X402_NETWORK: 'arbitrum' }).payments?.network.chainId).toBe(42161);
  });

  it.each([
    ['API_RATE_LIMIT', 'many'],
    ['API_RATE_LIMIT', '-1'],
    ['API_TRUSTED_PROXIES', 'yes'],
    ['API_ALLOWED_ORIGINS', 'site.example'],
    ['API_ALLOWED_ORIGINS', 'https://*.example'],
    ['X402_PAY_TO', ''],
    ['X402_PAY_TO', `0x${'0'.repeat(40)}`],
    ['X402_PAY_TO', '0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02914'],
    ['X402_FACILITATOR_URL', ''],
    ['X402_FACILITATOR_URL', 'pay.example/secret'],
    ['X402_NETWORK', 'mars'],
  ])('refuses %s=%s by name', (name, value) => {
    const read = () => readApiSettings({ ...paid, [name]: value });
    expect(read).toThrow(name);
    expect(read).not.toThrow('secret');
  });
});
