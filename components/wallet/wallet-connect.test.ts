import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { SignClient } from '@walletconnect/sign-client';
import { afterAll, expect, it, vi } from 'vitest';
import { WebSocketServer, type WebSocket } from 'ws';
import type { Network } from '@/lib/networks/types';
import { isRejection, sendTransaction } from '@/lib/transactions/wallet';
import { createWalletConnect, pairingUri } from './wallet-connect';

const ACCOUNT = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8';
const HASH = `0x${'ab'.repeat(32)}`;
const [base, optimism] = [8453, 10].map((chainId) => ({
  chainId,
  name: `Chain ${chainId}`,
  rpcUrls: ['http://127.0.0.1'],
})) as [Network, Network];

// The library's own switch for tests, which keeps it from its makers' servers. Nothing could reach them anyway.
vi.stubEnv('IS_VITEST', 'true');
vi.stubGlobal('fetch', () => Promise.reject(new Error('No request may leave this test.')));
vi.stubGlobal('location', { origin: 'http://127.0.0.1' });
vi.stubEnv('DISABLE_GLOBAL_CORE', 'true');

/** A relay: it passes each sealed message to the others on its topic, now or when they subscribe. */
const relay = new WebSocketServer({ host: '127.0.0.1', port: 0 });
const messages: { from: WebSocket; topic: string; message: string }[] = [];
const subscriptions: { socket: WebSocket; topic: string }[] = [];
let pushes = 0;

function deliver(socket: WebSocket, { from, topic, message }: (typeof messages)[number]) {
  const params = { id: topic, data: { topic, message, publishedAt: Date.now() } };
  if (socket !== from)
    socket.send(JSON.stringify({ jsonrpc: '2.0', id: ++pushes, method: 'irn_subscription', params }));
}

/** The topics that a request subscribes to, and the messages that it publishes. */
function readRequest(method: string, params: Record<string, string> & { topics?: string[] }): [string[], string[][]] {
  const { topic, pairingTopic, sessionTopic } = params;
  if (method === 'irn_subscribe') return [[topic], []];
  if (method === 'irn_publish') return [[], [[topic, params.message]]];
  if (method === 'wc_proposeSession') return [[pairingTopic], [[pairingTopic, params.sessionProposal]]];
  if (method !== 'wc_approveSession') return [params.topics ?? [], []];
  return [
    [sessionTopic],
    [
      [pairingTopic, params.sessionProposalResponse],
      [sessionTopic, params.sessionSettlementRequest],
    ],
  ];
}

relay.on('connection', (socket) =>
  socket.on('message', (data) => {
    const { method, params } = JSON.parse(String(data));
    if (!method) return;
    const [topics, published] = readRequest(method, params);
    // Its ids are too long for a number.
    const id = /"id":("?\d+"?)/.exec(String(data))?.[1];
    socket.send(`{"jsonrpc":"2.0","id":${id},"result":${JSON.stringify(params.topics ?? topics[0] ?? true)}}`);
    for (const topic of topics) {
      subscriptions.push({ socket, topic });
      for (const stored of messages) if (stored.topic === topic) deliver(socket, stored);
    }
    for (const [topic, message] of published) {
      messages.push({ from: socket, topic, message });
      for (const each of subscriptions)
        if (each.topic === topic) deliver(each.socket, { from: socket, topic, message });
    }
  }),
);
await once(relay, 'listening');
afterAll(() => relay.close());

const optionsFor = (name: string) => ({
  projectId: 'test',
  relayUrl: `ws://127.0.0.1:${(relay.address() as AddressInfo).port}`,
  telemetryEnabled: false,
  logger: 'silent',
  customStoragePrefix: name,
  storageOptions: { database: ':memory:' },
});

it('pairs with a wallet through a relay, sends on the named chain, and hears it leave', async () => {
  const wallet = createWalletConnect(optionsFor('page'), [base, optimism]);
  expect(relay.clients.size).toBe(0);

  const phone = await SignClient.init({
    ...optionsFor('phone'),
    metadata: { name: 'Phone', description: '', url: 'http://127.0.0.1', icons: [] },
  });
  const asked: string[] = [];
  phone.on('session_proposal', ({ id, params }) => {
    const { chains = [], methods = [], events = [] } = params.optionalNamespaces.eip155 ?? {};
    void phone.approve({
      id,
      namespaces: { eip155: { chains, methods, events, accounts: chains.map((chain) => `${chain}:${ACCOUNT}`) } },
    });
  });
  phone.on('session_request', ({ id, topic, params }) => {
    const answer =
      asked.push(params.chainId) === 1 ? { result: HASH } : { error: { code: 5000, message: 'Rejected.' } };
    void phone.respond({ topic, response: { id, jsonrpc: '2.0', ...answer } });
  });

  const accounts = wallet.request({ method: 'eth_requestAccounts' });
  await phone.pair({ uri: await vi.waitUntil(pairingUri.get, 30_000) });
  expect(await accounts).toEqual([ACCOUNT]);
  expect(pairingUri.get()).toBeUndefined();

  const send = () =>
    sendTransaction(wallet, optimism, ACCOUNT, {
      to: ACCOUNT,
      data: '0x',
      value: 0n,
      estimatedGas: 21_000n,
      chainId: 10,
      description: '',
    });
  await expect(send()).rejects.toThrow('The wallet is not on Chain 10.');
  await wallet.request({ method: 'wallet_switchEthereumChain', params: [{ chainId: '0xa' }] });
  expect(await send()).toBe(HASH);
  expect(await send().catch(isRejection)).toBe(true);
  expect(asked).toEqual(['eip155:10', 'eip155:10']);

  const left = new Promise((resolve) => wallet.on('accountsChanged', resolve));
  await phone.disconnect({ topic: phone.session.keys[0] ?? '', reason: { code: 6000, message: 'Done.' } });
  expect(await left).toEqual([]);
});
