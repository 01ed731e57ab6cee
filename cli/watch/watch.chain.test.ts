import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { formatUnits } from 'viem';
import { afterAll, beforeAll, beforeEach, expect, it, onTestFinished } from 'vitest';
import { startFaultProxy, type FaultProxy } from '@/devnet/faults/proxy';
import { startTestChain, type TestChain } from '@/devnet/testing/chain';
import { listen } from '@/lib/api/testing/server';
import { formatAlertFile } from '@/lib/safety/alerts/alert-file';
import { clearAlert, findAlert, setAlert } from '@/lib/safety/alerts/alert-list';
import { readAlert } from '@/lib/safety/alerts/read-alert';
import { openLocalState } from '../local/state-file';
import { temporaryFolder } from '../local/testing/folder';

const BIN = resolve('bin/tidemark.js');
const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 45_000, interval: 20 });

let chain: TestChain;
let proxy: FaultProxy;
let app: Awaited<ReturnType<typeof listen>>;
let demoIsUp: boolean;
let folder: string;

beforeAll(async () => {
  chain = await startTestChain({ lending: true });
  proxy = await startFaultProxy(chain.network);
  const config = JSON.stringify({ networks: { demo: { ...proxy.network, wsUrls: [] } } });
  app = await listen((_, response) => (demoIsUp ? response.end(config) : response.destroy()));
});
beforeEach(() => {
  [folder, demoIsUp] = [temporaryFolder(), true];
});
afterAll(async () => {
  app?.close();
  await proxy?.close();
  await chain?.close();
});

const command = (args: string[]) => [BIN, ...args, '--port', String(app.port)];
/** Every network's node is the proxy, so that no real one is ever called. */
const options = () => ({ cwd: folder, env: { TIDEMARK_STATE_DIR: folder, RPC_URL: proxy.network.rpcUrls[0] } });
const swapTo = async (price: number) => Number((await chain.swapTo(price)).blockNumber);

function tidemark(...args: string[]) {
  return new Promise((done) => {
    execFile(process.execPath, command([...args, '--json']), options(), (_, stdout) => done(JSON.parse(stdout)));
  });
}

function startWatch(...args: string[]) {
  const child = spawn(process.execPath, command(['watch', ...args]), options());
  const exited = once(child, 'close');
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (output[name] += chunk));
  async function end(signal: NodeJS.Signals) {
    child.kill(signal);
    return (await exited)[0];
  }
  onTestFinished(() => end('SIGKILL'));
  return {
    end,
    says: (words: string) => eventually(() => output.stderr).toContain(words),
    lines: () =>
      output.stdout
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line)),
  };
}

it('posts each crossing once through outages of webhook and node and kill -9, but for the line in flight', async () => {
  const taken = [];
  let answer: 'ok' | 'error' | 'never' = 'ok';
  const hook = await listen(async (request, response) => {
    const line = JSON.parse(await text(request));
    if (answer !== 'error') taken.push(line);
    if (answer !== 'never') response.writeHead(answer === 'ok' ? 204 : 500).end();
  });
  onTestFinished(hook.close);
  const alert = readAlert({
    network: 'demo',
    kind: 'price',
    market: chain.network.pools[0].address,
    direction: 'above',
    price: '2100',
  });
  writeFileSync(join(folder, 'alerts.json'), formatAlertFile([alert]));
  const start = () => startWatch('alerts.json', '--webhook', hook.url, '--name', 'desk', '--grace', '0');
  const journal = join(folder, 'watch-desk.json');
  const blocks = () => taken.filter(({ type }) => type === 'alert').map(({ block }) => block);
  async function spike() {
    const block = await swapTo(2200);
    await swapTo(2000);
    return block;
  }
  async function kill() {
    await watch.end('SIGKILL');
    // In place of waiting ten seconds for its lock to go stale.
    utimesSync(`${journal}.lock`, 1, 1);
  }

  await swapTo(2001);
  let watch = start();
  await watch.says(`Watching ${alert.id}`);
  answer = 'error';
  const crossings = [await spike()];
  await watch.says('HTTP 500');
  await kill();
  crossings.push(await spike());

  // It starts while the node is down too.
  [answer, proxy.faults.node] = ['ok', { fails: 'down' }];
  watch = start();
  await eventually(() => taken.map(({ type }) => type)).toEqual(['alert', 'unknown']);
  crossings.push(await spike());
  proxy.heal();
  await eventually(() => taken.map(({ type }) => type)).toEqual(['alert', 'unknown', 'alert', 'alert', 'resumed']);
  expect(blocks()).toEqual(crossings);
  expect(taken[0]).toMatchObject({
    version: 1,
    network: 'demo',
    alert,
    text: expect.stringMatching(/rose to 2,100 on demo at 20.*Z\. It traded at 2,200/),
  });

  await eventually(() => JSON.parse(readFileSync(journal, 'utf8')).outbox).toEqual([]);
  answer = 'never';
  crossings.push(await spike());
  await eventually(blocks).toEqual(crossings);
  await kill();
  answer = 'ok';
  const last = await spike();
  watch = start();
  await eventually(blocks).toEqual([...crossings, crossings[3], last]);
  expect(taken.at(-2)).toEqual(taken.at(-3));
  expect(new Set(taken.map(({ id }) => id)).size).toBe(taken.length - 1);

  // On Windows the signal ends a process outright.
  if (process.platform === 'win32') return;
  expect(await watch.end('SIGTERM')).toBe(0);
  expect([JSON.parse(readFileSync(journal, 'utf8')).outbox, watch.lines()]).toEqual([[], []]);
});

it('prints what workflows build on a block, an event and a schedule; a tripped breaker stops only new risk', async () => {
  const {
    lending,
    users: [account],
    tokens,
  } = chain;
  await lending.setPrice('WETH', 2000);
  const loan = await lending.openAave(account, { WETH: '10' }, { USDC: '10000' });
  const guard = { workflow: 'guard-loan', network: 'demo', parameters: { account, loan, below: '1.3' } };
  const swap = {
    workflow: 'execute-swap',
    network: 'demo',
    parameters: { account, market: 'WETH-USDC', side: 'buy', amount: '0.01' },
  };
  const onTransfer = {
    kind: 'event',
    address: tokens.USDC.address,
    event: 'Transfer(address,address,uint256)',
    topics: [null, chain.users[3]],
  };
  const workflows = [
    { ...guard, trigger: { kind: 'block' }, report: 'transactions' },
    { ...guard, trigger: { kind: 'cron', schedule: '*/2 * * * * *' } },
    { ...swap, trigger: onTransfer },
  ];
  writeFileSync(join(folder, 'jobs.json'), JSON.stringify({ format: 'tidemark-alerts', version: 1, workflows }));
  const watch = startWatch('jobs.json');
  const by = (kind: string) => watch.lines().filter(({ trigger }) => trigger?.kind === kind);
  await watch.says('execute-swap by event');
  const { transactionHash } = await chain.mint(tokens.USDC, chain.users[3], 1n);
  await eventually(() => by('event')).toMatchObject([{ trigger: { transactionHash }, data: { addsRisk: true } }]);
  await eventually(() => by('cron')[0]).toMatchObject({ workflow: 'guard-loan', data: { transactions: [] } });
  expect(by('block')).toEqual([]);

  await tidemark('trip-breaker', '--reason', 'Enough');
  await chain.mint(tokens.USDC, chain.users[3], 1n);
  await eventually(() => by('event')[1]).toMatchObject({ error: { code: 'CIRCUIT_BREAKER_TRIPPED' } });
  await lending.setPrice('WETH', 1400);
  await eventually(() => by('block')[0]).toBeDefined();
  // The run of the block before may have seen the new price too, but no block gives two lines.
  expect(new Set(by('block').map(({ trigger }) => trigger.block)).size).toBe(by('block').length);
  for (const { to, data } of by('block')[0].data.transactions) await chain.sendTransaction(account, { to, data });
  expect(Number(formatUnits((await lending.aaveAccount(account)).health, 18))).toBeCloseTo(1.6, 2);
});

it('checks the local alerts as processes change them at once, and needs no demo for the breaker', async () => {
  const watch = startWatch();
  const price = [
    '--kind',
    'price',
    '--market',
    chain.network.pools[0].address,
    '--direction',
    'below',
    '--price',
    '1900',
  ];
  writeFileSync(
    join(folder, 'export.json'),
    formatAlertFile([readAlert({ network: 'demo', kind: 'fill', account: chain.users[0] })]),
  );
  const [set, imported] = await Promise.all([
    tidemark('set-alert', ...price),
    tidemark('import-alerts', '--input', 'export.json'),
  ]);
  expect(imported.data).toEqual({ added: 1, known: 0 });
  const { id } = set.data.alert;
  await watch.says(`Watching ${id}`);
  const block = await swapTo(1800);
  await eventually(watch.lines).toMatchObject([{ block, alert: { id } }]);

  // Faster than the watch looks. Set afresh while it holds, it fires afresh.
  const local = openLocalState(folder);
  const { before } = await local.update((data) => clearAlert(data, id));
  await local.update((data) => setAlert(data, findAlert(before, id)));
  await eventually(watch.lines).toMatchObject([{ block }, { title: expect.stringContaining('is at or below') }]);

  demoIsUp = false;
  const [listed, tripped, unset] = await Promise.all([
    tidemark('list-alerts'),
    tidemark('trip-breaker'),
    tidemark('set-alert', ...price),
  ]);
  expect(listed.data).toMatchObject({ alerts: [{}, {}], firings: [{ id: watch.lines()[1].id, acknowledged: false }] });
  expect(listed.meta.warnings).toBeUndefined();
  expect(tripped.data).toMatchObject({ tripped: true, trips: [{ network: 'all' }] });
  // Never on some other network instead.
  expect(unset.error.code).toBe('DEMO_UNAVAILABLE');
});
