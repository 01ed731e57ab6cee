// Seeds the demo, then indexes its whole chain again with a second runner, and times pages of 1,000 rows.
import { parseArgs } from 'node:util';
import { startDemo } from '@/devnet/demo';
import { readSwapFile } from '@/devnet/replay/swaps';
import { startRunner } from '@/devnet/runner/start';
import { Supervisor } from '@/devnet/supervisor';
import { connectRpc } from '@/devnet/chain/rpc';
import { SUBGRAPH_BUILD } from '@/scripts/paths.js';
import { buildDemo } from '@/scripts/steps.js';

const PAGES = {
  swaps: `{ swaps(first: 1000, orderBy: timestamp, orderDirection: desc) {
    id timestamp logIndex amount0 amount1 sqrtPriceX96 transaction { blockNumber } } }`,
  fills: `{ fills(first: 1000, orderBy: sequence, orderDirection: desc) {
    sequence block logIndex timestamp amount0 amount1 takerBuysToken0 } }`,
};
const TOTALS = '{ pools { txCount } markets { fillCount } }';
const RUNS = 11;

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return Math.round(performance.now() - start);
}

async function ask(url: string, query: string): Promise<unknown> {
  const response = await fetch(url, { method: 'POST', body: JSON.stringify({ query }) });
  const { data, errors } = await response.json();
  if (errors) throw new Error(errors[0].message);
  return data;
}

const { values } = parseArgs({ options: { replay: { type: 'string' } } });
await buildDemo();
const supervisor = new Supervisor();
try {
  const replay = values.replay === undefined ? undefined : readSwapFile(values.replay);
  let seeded = 0;
  const progress = { step: () => (seeded = performance.now()), advance: () => undefined, warn: console.warn };
  const network = await startDemo({ chainPort: 0, subgraphPort: 0, blockTime: 3600, replay }, supervisor, progress);
  console.log(`Indexed ${Math.round(performance.now() - seeded)} ms after seeding ended`);

  const [rpcUrl = ''] = network.rpcUrls;
  const startBlock = network.bookStartBlock;
  const sources = {
    RubiconMarket: { address: network.book, startBlock },
    UniswapV3Factory: { address: network.uniswapV3?.factory, startBlock },
  };
  const head = Number(await connectRpc(rpcUrl)('eth_blockNumber'));
  const runner = await startRunner({ buildDir: SUBGRAPH_BUILD, rpcUrl, host: '127.0.0.1', port: 0, sources });
  supervisor.add({ stop: runner.close });
  const indexing = await timed(() => runner.waitForBlock(head));
  console.log(`Indexed from the start in ${indexing} ms: ${JSON.stringify(await ask(runner.url, TOTALS))}`);
  console.log(`Resident memory: ${Math.round(process.memoryUsage.rss() / 2 ** 20)} MB`);

  for (const [name, query] of Object.entries(PAGES)) {
    const times: number[] = [];
    while (times.length < RUNS) times.push(await timed(() => ask(runner.url, query)));
    console.log(`A page of ${name}: first ${times[0]} ms, median ${times.toSorted((a, b) => a - b)[RUNS >> 1]} ms`);
  }
} finally {
  await supervisor.stop();
}
