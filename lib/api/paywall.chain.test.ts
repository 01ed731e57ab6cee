import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { x402Client } from '@x402/core/client';
import {
  decodePaymentRequiredHeader,
  decodePaymentResponseHeader,
  encodePaymentSignatureHeader,
} from '@x402/core/http';
import { ExactEvmScheme } from '@x402/evm/exact/client';
import { wrapFetchWithPayment } from '@x402/fetch';
import { erc20Abi, getAddress, toHex } from 'viem';
import { mnemonicToAccount } from 'viem/accounts';
import { afterAll, beforeAll, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { MNEMONIC } from '@/devnet/chain/accounts';
import { startTestChain, type TestChain } from '@/devnet/testing/chain';
import { startFacilitator } from '@/devnet/testing/facilitator';
import { OPERATIONS } from '@/lib/operations/registry';
import { startApi } from './testing/server';

const CENT = 10_000n;
const PAY_TO = getAddress(`0x${'ab'.repeat(20)}`);
const payer = mnemonicToAccount(MNEMONIC, { addressIndex: 2 });
const ORDER = { market: 'WETH-USDC', account: payer.address, side: 'sell', price: '2500', amount: '1' };
const builders = OPERATIONS.filter(({ kind }) => kind === 'build');

let chain: TestChain;
let facilitator: Awaited<ReturnType<typeof startFacilitator>>;
let api: Awaited<ReturnType<typeof startApi>>;
let client: x402Client;
let rewind: () => Promise<void>;

const startPaidApi = (more = {}) =>
  startApi({
    TIDEMARK_DEMO: JSON.stringify(chain.network),
    RPC_URL: chain.rpcUrl,
    X402_PAY_TO: PAY_TO,
    X402_FACILITATOR_URL: facilitator.url,
    ...more,
  });

beforeAll(async () => {
  chain = await startTestChain();
  facilitator = await startFacilitator(chain);
  api = await startPaidApi();
  const network = `eip155:${chain.network.chainId}` as const;
  client = new x402Client().register(network, new ExactEvmScheme(payer));
  client.setSpendControls({ allowedAssets: [{ network, asset: chain.tokens.USDC.address }] });
  rewind = await chain.checkpoint();
});
beforeEach(async () => {
  await rewind();
  Object.assign(facilitator.before, { supported: undefined, verify: undefined, settle: undefined });
});
afterAll(async () => {
  api?.close();
  facilitator?.close();
  await chain?.close();
});

const received = () => chain.balanceOf(chain.tokens.USDC, PAY_TO);
const build = (input: object, { send = fetch, payment = '', to = api, signal = undefined } = {}) =>
  send(`${to.url}/api/v1/build-limit-order`, {
    method: 'POST',
    body: JSON.stringify(input),
    headers: payment ? { 'Payment-Signature': payment } : {},
    signal,
  });
const termsOf = (response: Response) => decodePaymentRequiredHeader(response.headers.get('payment-required') ?? '');
const sign = async () => client.createPaymentPayload(termsOf(await build(ORDER)));
const signHeader = async () => encodePaymentSignatureHeader(await sign());

async function expectFailure(response: Response, status: number, message: string | RegExp) {
  expect(await response.json()).toEqual({
    error: expect.objectContaining({ message: expect.stringMatching(message) }),
  });
  expect(response.status).toBe(status);
}

it('keeps reads free, and asks 0.01 USDC for every builder and workflow, on its own network', async () => {
  expect((await fetch(`${api.url}/api/v1/get-order-book?market=WETH-USDC`)).status).toBe(200);
  const terms = {
    scheme: 'exact',
    network: 'eip155:31337',
    amount: '10000',
    asset: chain.tokens.USDC.address,
    payTo: PAY_TO,
  };
  for (const { name, example } of builders) {
    const body = JSON.stringify({ ...example, network: 'base' });
    const response = await fetch(`${api.url}/api/v1/${name}`, { method: 'POST', body });
    expect(termsOf(response).accepts, name).toMatchObject([terms]);
    await expectFailure(response, 402, 'costs 0.01 USDC');
  }
});

it('names a typo before it asks for payment, and gives the price to an empty request', async () => {
  await expectFailure(await build({ ...ORDER, amount: 'lots' }), 400, /^amount/);
  await expectFailure(await build({}), 402, 'costs 0.01 USDC');
});

it('takes one payment from the official client, and gives transactions that work', async () => {
  const before = await chain.balanceOf(chain.tokens.USDC, payer.address);
  const response = await build(ORDER, { send: wrapFetchWithPayment(fetch, client) });
  expect(response.status).toBe(200);
  expect(await received()).toBe(CENT);
  expect(await chain.balanceOf(chain.tokens.USDC, payer.address)).toBe(before - CENT);
  const receipt = decodePaymentResponseHeader(response.headers.get('payment-response') ?? '');
  expect((await chain.mined(receipt.transaction)).status).toBe('success');

  for (const { to, data } of (await response.json()).data.transactions)
    await chain.sendTransaction(payer.address, { to, data });
  expect((await chain.readBook(chain.tokens.WETH)).asks).toMatchObject([{ baseAmount: 10n ** 18n, price: 2500 }]);
});

it('refuses a payment that is replayed, here or at a server that has never seen it', async () => {
  const payment = await signHeader();
  expect((await build(ORDER, { payment })).status).toBe(200);
  await expectFailure(await build(ORDER, { payment }), 402, 'used already');
  const restarted = await startPaidApi();
  onTestFinished(restarted.close);
  await expectFailure(await build(ORDER, { payment, to: restarted }), 402, 'nonce_already_used');
  expect(await received()).toBe(CENT);
});

it('serves one of several requests that carry one payment at once, however its nonce is spelt', async () => {
  const payment = await sign();
  const respelt = structuredClone(payment);
  respelt.payload.authorization.nonce = `0x${payment.payload.authorization.nonce.slice(2).toUpperCase()}`;
  const settle = (facilitator.before.settle = vi.fn());
  const headers = [payment, respelt, payment].map(encodePaymentSignatureHeader);
  const responses = await Promise.all(headers.map((header) => build(ORDER, { payment: header })));
  expect(responses.map(({ status }) => status).sort()).toEqual([200, 402, 402]);
  expect(settle).toHaveBeenCalledOnce();
  expect(await received()).toBe(CENT);
});

it('takes nothing for a build that fails or finds nothing to do, and the payment is still good', async () => {
  const payment = await signHeader();
  await expectFailure(await build({ ...ORDER, amount: 'lots' }, { payment }), 400, /^amount/);
  await expectFailure(await build({ ...ORDER, amount: '1000000' }, { payment }), 400, 'WETH');
  await expectFailure(await build({ ...ORDER, market: 'WETH-NOPE' }, { payment }), 404, 'NOPE');
  const idle = await fetch(`${api.url}/api/v1/guard-loan`, {
    method: 'POST',
    body: JSON.stringify({ account: payer.address }),
    headers: { 'Payment-Signature': payment },
  });
  expect([(await idle.json()).data.transactions, idle.headers.get('payment-response')]).toEqual([[], null]);
  expect(await received()).toBe(0n);
  expect((await build(ORDER, { payment })).status).toBe(200);
  expect(await received()).toBe(CENT);
});

it('takes nothing from a caller that has left', async () => {
  const payment = await signHeader();
  const leaving = new AbortController();
  const settle = (facilitator.before.settle = vi.fn());
  facilitator.before.verify = () => leaving.abort();
  await expect(build(ORDER, { payment, signal: leaving.signal })).rejects.toThrow('abort');
  // The payment is free again once the first request is over, and could not be had it been taken.
  await expect.poll(async () => (await build(ORDER, { payment })).status, { timeout: 30_000 }).toBe(200);
  expect(settle).toHaveBeenCalledOnce();
});

it('gives nothing if the money is gone by the time of settlement', async () => {
  const { USDC } = chain.tokens;
  const args = [chain.admin, await chain.balanceOf(USDC, payer.address)];
  facilitator.before.settle = () =>
    chain.send(payer.address, { ...USDC, abi: erc20Abi, functionName: 'transfer', args });
  await expectFailure(await build(ORDER, { payment: await signHeader() }), 402, 'could not be taken');
  expect(await received()).toBe(0n);
});

it('refuses too little, another receiver, a forged signature and nonsense', async () => {
  const asked = termsOf(await build(ORDER));
  const signedFor = (change: object) =>
    client.createPaymentPayload({ ...asked, accepts: [{ ...asked.accepts[0], ...change }] });
  const posing = async (change: object) => ({ ...(await signedFor(change)), accepted: asked.accepts[0] });
  const forged = await sign();
  forged.payload.authorization.nonce = toHex(1, { size: 32 });
  for (const [payment, reason] of [
    [await signedFor({ amount: '1' }), 'other terms'],
    [await posing({ amount: '1' }), 'value_mismatch'],
    [await posing({ payTo: payer.address }), 'recipient_mismatch'],
    [forged, 'signature'],
    [{ ...forged, x402Version: 1 }, 'not an x402'],
    [null, 'not an x402'],
  ]) {
    await expectFailure(await build(ORDER, { payment: encodePaymentSignatureHeader(payment) }), 402, reason);
  }
  await expectFailure(await build(ORDER, { payment: '%%%' }), 402, 'not an x402');
  expect(await received()).toBe(0n);
});

it('is 502 with no transactions while the facilitator fails at any step, and then recovers', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const fresh = await startPaidApi({ X402_FACILITATOR_TOKEN: 'secret-key' });
  onTestFinished(() => [fresh.close(), warn.mockRestore()]);
  const payment = await signHeader();
  for (const step of ['supported', 'verify', 'settle'] as const) {
    const fail = (facilitator.before[step] = vi.fn(() => new Response('Bad secret-key', { status: 500 })));
    await expectFailure(await build(ORDER, { payment, to: fresh }), 502, /^(?!.*secret-key).*facilitator/);
    expect(fail.mock.calls[0][0].headers.get('authorization')).toBe('Bearer secret-key');
    expect((await fetch(`${fresh.url}/api/v1/get-order-book?market=WETH-USDC`)).status).toBe(200);
    facilitator.before[step] = undefined;
  }
  expect(await received()).toBe(0n);
  expect((await build(ORDER, { payment, to: fresh })).status).toBe(200);
});

it.each([
  ['verify', 500, { isValid: false, invalidReason: 'unexpected_verify_error' }, 502],
  ['verify', 400, { isValid: false, invalidReason: 'insufficient_funds' }, 402],
  ['settle', 500, { success: false, errorReason: 'oops', transaction: '' }, 502],
  ['settle', 200, { success: false, errorReason: 'oops', transaction: toHex(1, { size: 32 }) }, 502],
  ['settle', 400, { success: false, errorReason: 'insufficient_funds', transaction: '' }, 402],
] as const)(
  'asks again only for a payment that was surely not sent: %s, %i, %o',
  async (step, status, body, expected) => {
    facilitator.before[step] = () => Response.json({ ...body, network: 'eip155:31337' }, { status });
    await expectFailure(await build(ORDER, { payment: await signHeader() }), expected, 'payment');
  },
);

it('gives reads over MCP, but no builder or workflow', async () => {
  const mcp = new Client({ name: 'test', version: '1' });
  await mcp.connect(new StreamableHTTPClientTransport(new URL(`${api.url}/api/mcp`)));
  onTestFinished(() => mcp.close());
  expect((await mcp.callTool({ name: 'get-order-book', arguments: { market: 'WETH-USDC' } })).isError).toBeFalsy();
  for (const { name, example } of builders) {
    const { isError, content, structuredContent } = await mcp.callTool({ name, arguments: example });
    expect([isError, structuredContent]).toEqual([true, undefined]);
    expect(JSON.parse(content[0].text)).toEqual({
      error: { code: 'PAYMENT_REQUIRED', message: expect.stringContaining(`POST /api/v1/${name}`) },
    });
  }
});
