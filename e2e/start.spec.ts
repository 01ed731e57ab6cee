// The start command as a process. These tests open no page, but need the production build.
import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect, test } from '@playwright/test';
import { artifact } from '@/devnet/contracts/artifacts';
import { driveDemo, freePorts, launchDemo, readDemoNetwork } from '@/devnet/testing/demo';
import { ROOT } from '@/scripts/run.js';

test.skip(process.platform === 'win32', 'They use POSIX signals and ps.');

const SWAPS = 'block,timestamp,sqrtPriceX96\n500,1748736083,1575300878016269016972785907242692\n';

function saved(name: string, content: string) {
  const file = test.info().outputPath(name);
  writeFileSync(file, content);
  return file;
}

/** One swap makes a demo that starts in a moment. */
const launchSmallDemo = (...flags: string[]) => launchDemo(['--replay', saved('swaps.csv', SWAPS), ...flags]);

/** Playwright forces colours, and Node warns of that on stderr where `NO_COLOR` is set. */
const PLAIN_ENV = { ...process.env, FORCE_COLOR: undefined };

const startAndFail = (...flags: string[]) =>
  spawnSync(process.execPath, ['scripts/start.js', ...flags], {
    cwd: ROOT,
    env: PLAIN_ENV,
    encoding: 'utf8',
    timeout: 60_000,
  });

function runningProcesses() {
  const lines = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,stat=,args='], { encoding: 'utf8' })
    .trim()
    .split('\n');
  return lines.flatMap((line) => {
    const [pid, parent, state, ...command] = line.trim().split(/\s+/);
    return state.startsWith('Z') ? [] : { pid: Number(pid), parent: Number(parent), command: command.join(' ') };
  });
}

function descendants(root: number | undefined, all = runningProcesses()): typeof all {
  return all.filter(({ parent }) => parent === root).flatMap((child) => [child, ...descendants(child.pid, all)]);
}

async function expectAllToEnd(started: { pid: number }[]) {
  expect(started.length).toBeGreaterThanOrEqual(3);
  await expect.poll(() => runningProcesses().filter(({ pid }) => started.some((each) => each.pid === pid))).toEqual([]);
}

for (const [offset, part] of ['the app', "the demo's chain", "the demo's subgraph"].entries()) {
  test(`a busy port of ${part} is named`, async () => {
    const port = await freePorts();
    const squatter = createServer().listen(port + offset, '127.0.0.1');
    await once(squatter, 'listening');
    const { status, stderr } = startAndFail('--port', String(port));
    squatter.close();
    expect(stderr).toContain(`Port ${port + offset}, which ${part} needs, is in use.`);
    expect(status).toBe(1);
  });
}

test('a bad replay file is refused before anything starts', () => {
  const file = saved('swaps.csv', `${SWAPS}501,1748736095,1.5753E+33\n`);
  const { status, stdout, stderr } = startAndFail('--replay', file);
  expect(stderr).toMatch(/^Cannot replay .*swaps.csv, line 3: the sqrtPriceX96 "1.5753E\+33" has been rounded.*\n$/);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
});

for (const signal of ['SIGINT', 'SIGKILL'] as const) {
  test(`${signal} leaves no process behind`, async () => {
    const { child } = await launchSmallDemo();
    const started = descendants(child.pid);
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual(signal === 'SIGINT' ? [0, null] : [null, signal]);
    await expectAllToEnd(started);
  });
}

for (const [part, command] of [
  ['The chain (anvil)', /bin\/anvil/],
  ['The subgraph', /subgraph-process/],
  ['The app', /next-server|cli\/server/],
] as const) {
  test(`${part} is named when it crashes, and the rest stops`, async () => {
    const demo = await launchSmallDemo();
    const started = descendants(demo.child.pid);
    const [victim] = started.filter((each) => command.test(each.command));
    process.kill(victim.pid, 'SIGKILL');
    await expect(demo.crashed).rejects.toThrow(`${part} stopped unexpectedly (SIGKILL).`);
    expect(demo.child.exitCode).toBe(1);
    await expectAllToEnd(started);
  });
}

test('a replay on another build of the market stands still until a user transacts', async () => {
  // The compiler's closing fingerprint is never run, so changing it makes a build that we can recognise.
  const { abi, bytecode } = artifact('StandInMarket');
  const ending = 'c0ffee';
  const build = JSON.stringify({ abi, bytecode: bytecode.slice(2, -ending.length) + ending });
  const demo = await launchSmallDemo('--book-artifact', saved('market.json', build), '--block-time', '0.05');
  const chain = driveDemo(await readDemoNetwork(demo.url));

  expect(chain.network.demo).toEqual({
    mode: 'replay',
    wallet: chain.users[0],
    testTokens: expect.any(Array),
    etherFeed: expect.stringMatching(/^0x[\da-f]{40}$/i),
  });
  expect(await chain.client.getCode({ address: chain.book })).toMatch(new RegExp(`${ending}$`));
  expect((await chain.readBook(chain.tokens.WETH)).asks).toHaveLength(25);
  expect(await chain.client.getBlockNumber()).toBe(500n);
  expect((await chain.approve(chain.users[0], chain.tokens.WETH)).blockNumber).toBe(501n);
  await chain.indexed();
  await demo.stop();
});

test('with a real network, only the app starts', async () => {
  const app = await launchDemo(['--network', 'base']);
  const config = await (await fetch(`${app.url}/config.json`)).json();
  const commands = descendants(app.child.pid).map(({ command }) => command);
  await app.stop();
  expect(config.defaultNetwork).toBe('base');
  expect(config.networks).not.toHaveProperty('demo');
  expect(commands.join('\n')).not.toMatch(/anvil|subgraph/);
});
