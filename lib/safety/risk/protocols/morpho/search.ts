import { pad, toEventSelector, type Hex } from 'viem';
import { searchLogs, type FoundLogs } from '@/lib/sources/log-search';
import { inChainOrder } from '@/lib/sources/logs';
import type { Sources } from '@/lib/sources/sources';
import { mapFew } from '@/lib/sources/task';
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
const SIGHTINGS_PER_MARKET = 30;
/** Of the pledges that one search finds, the latest this many are looked at more closely. */
const PLEDGES_EXAMINED = 6;
const LOOP_SECONDS = 3600;
/** Beside the three events: a borrowing that was paid to another address, in the block of a pledge. */
const LEVERED = 3;

export interface MarketSearch {
  markets: Hex[];
  /** Those in which what was borrowed came back as collateral. */
  looped: Hex[];
  gap?: string;
}

/** For a node that would not answer for the whole history, the range to try next. */
const widths = new WeakMap<Sources['client'], number>();

const ownerTopic = ({ account }: Query): Hex => pad(account.toLowerCase() as Hex);

function toSightings(logs: FoundLogs['logs'], owner: Hex): Sighting[] {
  return logs.flatMap(({ topics: [selector, subject, second, third], blockNumber, logIndex }) => {
    const event = third === owner ? EVENTS.findIndex((each) => each === selector) : LEVERED;
    if (!subject || (event === BORROWED && second !== owner)) return [];
    return { subject, event, block: Number(blockNumber), logIndex: Number(logIndex) };
  });
}

/** A loop made with a flash loan pays what it borrows to a contract, so the search by the account's address misses that. */
async function findLevered(query: Query, sightings: Sighting[]): Promise<{ levered: Sighting[]; trouble?: string }> {
  const [{ client, network }, owner] = [query.sources, ownerTopic(query)];
  const pledges = inChainOrder(sightings)
    .filter(({ event }) => event === PLEDGED)
    .slice(-PLEDGES_EXAMINED);
  const found = await mapFew(pledges, ({ subject, block }) => {
    const topics = [EVENTS.slice(BORROWED), [subject as Hex], [owner]];
    return searchLogs(client, { address: [morphoOn(network).address], topics, from: block, to: block, requests: 1 });
  });
  const levered = toSightings(
    found.flatMap(({ logs }) => logs),
    owner,
  ).filter(({ event }) => event === LEVERED);
  return { levered, trouble: found.find(({ trouble }) => trouble)?.trouble };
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

/** Levered at once, or by hand: twice or more, a borrowing was followed within the hour by more collateral. */
function isLoop(sightings: Sighting[], blockTime: number): boolean {
  const turns = sightings.filter(({ event, block }, index) => {
    const before = sightings[index - 1];
    return event === PLEDGED && before?.event === BORROWED && (block - before.block) * blockTime <= LOOP_SECONDS;
  });
  return turns.length >= 2 || sightings.some(({ event }) => event === LEVERED);
}

/** Searches the skipped ranges, newest first, for as long as is allowed. Returns the node's last refusal, if it fell short. */
async function searchOn(query: Query, search: LogSearch): Promise<string | undefined> {
  const [{ client, network }, owner] = [query.sources, ownerTopic(query)];
  const filter = { address: [morphoOn(network).address], topics: [EVENTS, null, null, [owner]] };
  const giveUpAt = Date.now() + MAX_SEARCH_MS;
  for (const [lowest, to] of [...search.skipped].reverse()) {
    const limits = { requests: MAX_REQUESTS, patienceMs: giveUpAt - Date.now(), width: widths.get(client) };
    const { logs, from, trouble, width } = await searchLogs(client, { ...filter, ...limits, from: lowest, to });
    const sightings = toSightings(logs, owner);
    const examined = await findLevered(query, sightings);
    search.sightings = search.sightings.concat(sightings, examined.levered);
    if (examined.trouble) return examined.trouble;
    search.skipped = search.skipped.slice(0, -1).concat(from > lowest ? [[lowest, from - 1]] : []);
    if (from === lowest) continue;
    // An outage teaches nothing about how wide a range may be.
    if (width !== undefined && width <= to - lowest) widths.set(client, width);
    return trouble;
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
    looped: [...markets].filter(([, seen]) => isLoop(seen, network.blockTime)).map(([id]) => id),
    gap: unsearched > 0 ? `${gap} Each read searches further. ${failure ?? ''}`.trim() : undefined,
  };
}
