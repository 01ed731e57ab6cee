import { readBookArtifact } from '@/devnet/contracts/artifacts';
import { startDemo } from '@/devnet/demo';
import { readSwapFile } from '@/devnet/replay/swaps';
import { Supervisor } from '@/devnet/supervisor';
import { checkApiSettings } from '@/lib/api/settings';
import { serverConfig } from '@/lib/networks/config';
import type { Network } from '@/lib/networks/types';
import { IS_CHECKOUT } from '@/scripts/paths.js';
import { locate } from '@/scripts/script.js';
import { startApp } from './app';
import { checkPortIsFree } from './ports';
import { terminalProgress } from './progress';
import { DEMO, parseStartOptions, START_USAGE, type StartOptions } from './start-options';
import { stopRequested } from './stop-request';

/** Checks all that the user gave before it builds or starts anything. */
async function launch(options: StartOptions, supervisor: Supervisor): Promise<void> {
  const { host, port, network, blockTime } = options;
  const [replayFile, artifactFile] = [locate(options.replay), locate(options.bookArtifact)];
  const replay = replayFile === undefined ? undefined : readSwapFile(replayFile);
  const bookArtifact = artifactFile === undefined ? undefined : readBookArtifact(artifactFile);
  const env = { ...process.env, TIDEMARK_NETWORK: '', TIDEMARK_DEMO: '' };
  serverConfig(env);
  checkApiSettings(env, network);

  const [chainPort, subgraphPort] = [port + 1, port + 2];
  await checkPortIsFree('the app', host, port);
  if (network === DEMO) {
    await checkPortIsFree("the demo's chain", '127.0.0.1', chainPort);
    await checkPortIsFree("the demo's subgraph", '127.0.0.1', subgraphPort);
  }
  if (IS_CHECKOUT) {
    const { buildApp, buildDemo } = await import('@/scripts/steps.js');
    if (network === DEMO) await buildDemo();
    await buildApp();
  }

  const progress = terminalProgress();
  let demo: Network | undefined;
  if (network === DEMO) {
    demo = await startDemo({ chainPort, subgraphPort, blockTime, replay, bookArtifact }, supervisor, progress);
  }
  progress.step('Starting the app');
  const url = await startApp({ host, port, network, demo }, supervisor);
  progress.finish();

  if (demo) console.log(`Chain: ${demo.rpcUrls[0]}\nSubgraph: ${demo.bookSubgraphUrls[0]}`);
  console.log(`Ready: ${url}`);
}

/** Runs until it is asked to stop, or throws when a part fails. Either way it leaves nothing running. */
export async function start(args: string[]): Promise<void> {
  const options = parseStartOptions(args);
  if (options.help) return console.log(START_USAGE);

  const supervisor = new Supervisor();
  const stopped = stopRequested();
  try {
    await Promise.race([stopped, supervisor.watch(launch(options, supervisor).then(() => stopped))]);
  } finally {
    // Past a half-drawn line of progress, or the terminal's own ^C.
    if (process.stdout.isTTY) console.log();
    await supervisor.stop();
  }
}
