import { numberToHex, type Address, type Client, type Hex } from 'viem';
import { suggestedWidth } from './log-reader';
import { describeRefusal, findOutage } from './viem-client';

export interface LogSearch {
  /** Without it, any contract's logs. */
  address?: Address[];
  topics: (Hex[] | null)[];
  from: number;
  to: number;
  /** The most requests to make. */
  requests: number;
  /** No request is begun after this long. */
  patienceMs?: number;
  /** The blocks to ask for first, where an earlier search has learnt that all at once is too many. */
  width?: number;
}

export interface FoundLogs {
  logs: { address: Address; topics: Hex[]; blockNumber: Hex | null; logIndex: Hex | null }[];
  /** Blocks from this one up were searched. It is past `to` if none was. */
  from: number;
  /** The node's last refusal, if the search fell short. */
  trouble?: string;
  /** The blocks that it would have asked for next, if it fell short. */
  width?: number;
}

const PATIENCE_MS = 20_000;
const NARROWING = 8;

/**
 * For rare logs anywhere in a chain's past: it asks for the whole range at once, and narrows as the node refuses, newest
 * blocks first. It never rejects. Its refusals are kept apart from the log reader's, whose ranges they would shrink.
 */
export async function searchLogs(client: Client, search: LogSearch): Promise<FoundLogs> {
  const { address, topics, from: lowest } = search;
  const found: FoundLogs = { logs: [], from: search.to + 1 };
  const deadline = Date.now() + (search.patienceMs ?? PATIENCE_MS);
  let width = search.width ?? found.from - lowest;
  let ceiling = Infinity;
  let trouble: string | undefined;

  for (let left = search.requests; left > 0 && found.from > lowest && Date.now() < deadline; left--) {
    const [from, to] = [Math.max(lowest, found.from - width), found.from - 1];
    try {
      const range = { fromBlock: numberToHex(from), toBlock: numberToHex(to) };
      const logs = await client.request({ method: 'eth_getLogs', params: [{ address, topics, ...range }] });
      found.logs = found.logs.concat(logs.filter(({ removed }) => !removed));
      found.from = from;
      if (width * 2 < ceiling) width *= 2;
    } catch (error) {
      trouble = describeRefusal(error);
      const tried = to - from + 1;
      if (tried === 1 || (findOutage(error)?.kind ?? 'slow') !== 'slow') break;
      const suggested = suggestedWidth(trouble) ?? 0;
      const obeyed = suggested > 0 && suggested < tried;
      [width, ceiling] = obeyed ? [suggested, suggested] : [Math.ceil(tried / NARROWING), tried];
    }
  }
  return found.from > lowest ? { ...found, trouble, width } : found;
}
