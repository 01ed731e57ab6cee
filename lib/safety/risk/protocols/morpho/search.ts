import { numberToHex, pad, toEventSelector, type Hex } from 'viem';
import { describeError } from '@/lib/errors';
import { inChainOrder, toLog, type Log, type LogFilter, type RawLog } from '@/lib/sources/logs';
import type { Sources } from '@/lib/sources/sources';
import { keepSearch, recallSearch, type LogSearch, type Sighting } from '@/lib/storage/log-searches';
import type { Query } from '../protocol';
import { morphoOn } from './read-loan';

/** The third topic of the first two is whose position it is. In the last it is who was paid, and the second is whose. */
const EVENTS = [
  'Supply(bytes32,address,address,uint256,uint256)',
  'SupplyCollateral(bytes32,address,address,uint256)',
  'Borrow(bytes32,address,address,address,uint256,uint256)',
].map(toEventSelector);
const [PLEDGED, BORROWED] = [1, 2];

/** One search asks for no more ranges than this, and starts none after this long. */
const MAX_REQUESTS = 60;
const MAX_SEARCH_MS = 3000;
const WHOLE_RANGE_MS = 1500;
/** The log reader's own first step, below which one wide request gains nothing. */
const NARROW = 2000;
const SIGHTINGS_PER_MARKET = 30;
const LOOP_SECONDS = 3600;

export interface MarketSearch {
  markets: Hex[];
  /** Those where, twice or more, a borrowing was followed within the hour by more collateral. */
  looped: Hex[];
  gap?: string;
}

const refusesWide = new WeakSet<Sources['client']>();

/** Many nodes answer for any range when the logs are few, which spares thousands of requests. */
async function tryWhole({ client }: Sources, filter: LogFilter, from: number, to: number): Promise<Log[] | undefined> {
  if (to - from < NARROW || refusesWide.has(client)) return undefined;
  const params = { ...filter, fromBlock: numberToHex(from), toBlock: numberToHex(to) };
  let timer: ReturnType<typeof setTimeout> | undefined;
  const reply: unknown = await Promise.race([
    client.request({ method: 'eth_getLogs', params: [params] }).catch(() => undefined),
    new Promise((resolve) => (timer = setTimeout(resolve, WHOLE_RANGE_MS))),
  ]);
  clearTimeout(timer);
  if (Array.isArray(reply)) return reply.map((log: RawLog) => toLog(log, 0));
  refusesWide.add(client);
  return undefined;
}

function toSightings(logs: Log[], owner: Hex): Sighting[] {
  return logs.flatMap(({ topics: [selector, subject, second], block, logIndex }) => {
    const event = EVENTS.findIndex((each) => each === selector);
    return subject && (event !== BORROWED || second === owner) ? { subject, event, block, logIndex } : [];
  });
}

/** In chain order, and only the latest of each market. */
function byMarket(sightings: Sighting[]): Map<Hex, Sighting[]> {
  const markets = new Map<Hex, Sighting[]>();
  for (const sighting of inChainOrder(sightings)) {
    const id = sighting.subject as Hex;
    markets.set(id, [...(markets.get(id) ?? []).slice(1 - SIGHTINGS_PER_MARKET), sighting]);
  }
  return markets;
}

function countTurns(sightings: Sighting[], blockTime: number): number {
  return sightings.filter(({ event, block }, index) => {
    const before = sightings[index - 1];
    return event === PLEDGED && before?.event === BORROWED && (block - before.block) * blockTime <= LOOP_SECONDS;
  }).length;
}

/** Searches the skipped ranges, newest first, for as long as is allowed. Returns what stopped it early, if anything did. */
async function searchOn({ sources, account }: Query, search: LogSearch): Promise<string | undefined> {
  const owner = pad(account.toLowerCase() as Hex);
  const filter = { address: morphoOn(sources.network).address, topics: [EVENTS, null, null, [owner]] };
  const giveUpAt = Date.now() + MAX_SEARCH_MS;
  for (let left = MAX_REQUESTS; left > 0 && (left === MAX_REQUESTS || Date.now() < giveUpAt); left--) {
    const range = search.skipped.at(-1);
    if (!range) break;
    const [lowest, to] = range;
    try {
      const whole = await tryWhole(sources, filter, lowest, to);
      const { from, logs } = whole ? { from: lowest, logs: whole } : await sources.logs.readNewest(filter, lowest, to);
      search.sightings = search.sightings.concat(toSightings(logs, owner));
      search.skipped = search.skipped.slice(0, -1).concat(from > lowest ? [[lowest, from - 1]] : []);
    } catch (error) {
      return describeError(error);
    }
  }
  return undefined;
}

/** Morpho cannot list an account's markets, so its logs are searched. Each search goes on where the last one stopped. */
export async function searchMarkets(query: Query): Promise<MarketSearch> {
  const [{ network }, block] = [query.sources, query.at.number];
  const { startBlock } = morphoOn(network);
  const key = `morpho:${network.chainId}:${query.account.toLowerCase()}`;
  // The demo is another chain at each start.
  const recalled = network.demo ? undefined : recallSearch(key);
  const before = recalled ?? { key, through: startBlock - 1, skipped: [], sightings: [] };
  const fresh: LogSearch['skipped'] = before.through < block ? [[before.through + 1, block]] : [];
  const search = { ...before, skipped: [...before.skipped, ...fresh] };
  const failure = await searchOn(query, search);

  const upTo = (last: number): LogSearch['skipped'] =>
    search.skipped.flatMap(([from, to]): LogSearch['skipped'] => (from <= last ? [[from, Math.min(to, last)]] : []));
  const markets = byMarket(search.sightings);
  if (!network.demo) {
    // Recent blocks may yet be replaced, or have come from a replica that lacked them, so they are read again.
    const through = Math.max(before.through, block - network.finalityDepth);
    const sightings = [...markets.values()].flat().filter((each) => each.block <= through);
    keepSearch({ key, through, skipped: upTo(through), sightings });
  }

  const unsearched = upTo(block).reduce((total, [from, to]) => total + to - from + 1, 0);
  const percent = Math.floor(100 * (1 - unsearched / (block - startBlock + 1)));
  const gap = `Only ${percent}% of Morpho's history has been searched, newest first, so an older position may be missing.`;
  return {
    markets: [...markets.keys()],
    looped: [...markets].filter(([, seen]) => countTurns(seen, network.blockTime) >= 2).map(([id]) => id),
    gap: unsearched > 0 ? `${gap} ${failure ?? 'Each read searches further.'}` : undefined,
  };
}
