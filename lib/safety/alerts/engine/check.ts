import { EndpointError } from '@/lib/sources/endpoints';
import { LINKED_BLOCKS, reorganised, type Header } from '@/lib/sources/headers';
import type { Sources } from '@/lib/sources/sources';
import { mapFew } from '@/lib/sources/task';
import type { Probe, Reading } from './probe';
import { extendTrail, findTurns, reconcile, type Findings, type Gap, type Mark, type Progress } from './progress';

export type Chain = Pick<Sources, 'headers' | 'network'>;

export interface CheckRequest {
  subject: string;
  probe: Probe;
  progress: Progress | undefined;
  head: Header;
  /** How many seconds of missed blocks are worth reading. */
  lookBack: number;
  /** Blocks from this one on are read again, whatever the trail says. */
  reopenFrom?: number;
  /** The most blocks to read. */
  atOnce?: number;
  /** Blocks up to this one are given up as a gap. */
  skipTo?: number;
}

export interface Checked {
  progress: Progress;
  findings: Findings;
  reading: Reading;
  /** The last block checked. */
  to: Header;
}

/** A long gap is read in parts, so that a failure late in it loses little. */
const BLOCKS_AT_ONCE = 5_000;
const GAP_SHOWN_SECONDS = 86_400;

/** The block of that number on the chain that ends in `head`, or the first block of a chain that starts after it. */
async function blockAt({ headers }: Chain, number: number, head: Header): Promise<Header> {
  const [known] = head.number - number <= LINKED_BLOCKS ? headers.known(head, number) : [];
  return known?.number === number ? known : headers.readOrGenesis(number);
}

/** The newest mark that is still on the chain. Another chain, such as a restarted demo's, has none. */
async function findAnchor(chain: Chain, { progress, head, reopenFrom }: CheckRequest): Promise<Mark | undefined> {
  const trail = progress?.trail ?? [];
  const last = trail.at(-1);
  // A replica that lags must not pass for a reorganisation. The demo has one node, and does go back.
  if (last && last.number > head.number && !chain.network.demo) {
    throw new EndpointError('node', 'behind', `The node is at block ${head.number}, and ${last.number} was checked.`);
  }
  for (const mark of [...trail].reverse()) {
    if (mark.number > head.number || (mark.number >= (reopenFrom ?? Infinity) && mark !== trail[0])) continue;
    if ((await blockAt(chain, mark.number, head)).hash === mark.hash) return mark;
  }
}

/** With a final block on the trail, a reorganisation of the very first block checked is one like any other. */
async function begin(chain: Chain, head: Header): Promise<Progress> {
  const { number, hash } = await chain.headers.readOrGenesis(head.number - chain.network.finalityDepth);
  return { start: head.number, trail: [{ number, hash }], told: [], undone: 0 };
}

function gapOver(blocks: readonly number[]): Gap | undefined {
  return blocks.length > 0 ? { fromBlock: Math.min(...blocks), toBlock: Math.max(...blocks) } : undefined;
}

/** Reads the blocks that a subject has not seen, and says what is news. It changes nothing: the caller keeps the result. */
export async function check(chain: Chain, request: CheckRequest): Promise<Checked> {
  const { subject, probe, head, atOnce = BLOCKS_AT_ONCE, skipTo = -Infinity } = request;
  const { finalityDepth, blockTime } = chain.network;
  const anchor = await findAnchor(chain, request);
  const before = anchor && request.progress ? request.progress : await begin(chain, head);
  const start = Math.min(before.start, head.number);
  const resumes = anchor !== undefined && anchor.number >= start;
  const trail = resumes ? before.trail.filter(({ number }) => number <= anchor.number) : before.trail.slice(0, 1);

  const seen = resumes ? anchor.number : start;
  const reach = Math.min(probe.reach ?? Infinity, Math.ceil(request.lookBack / blockTime));
  const oldest = Math.max(head.number - reach, skipTo);
  const skips = oldest > seen;
  // A span opens with the state at its first block, but without that block's logs.
  const lastSkipped = probe.reach === undefined ? oldest : oldest - 1;
  const skipped = lastSkipped > seen ? [seen + 1, lastSkipped] : [];
  const from = await blockAt(chain, Math.max(seen, oldest), head);
  if (resumes && !skips && from.hash !== anchor.hash) throw reorganised();
  const to = await blockAt(chain, Math.min(head.number, from.number + atOnce), head);
  const { samples, reading, unread = [] } = await probe.read({ from, to, head, opening: skips || !resumes });

  // What was told of blocks that are now skipped can be neither found again nor withdrawn.
  const { turns, side } = findTurns(samples, (skips ? before.trail : trail).at(-1)?.side);
  const doubted = skips ? [] : before.told.filter(({ block }) => !resumes || block > anchor.number);
  const placed = await mapFew(turns, async (turn) => {
    const { hash, time } = await blockAt(chain, turn.block, to);
    return { ...turn, blockHash: hash, time };
  });
  const { told, ...findings } = reconcile(subject, placed, doubted, before.undone);
  // State is read by block number, so a reorganisation meanwhile could have mixed two forks.
  if (placed.length + doubted.length > 0 && (await chain.headers.read(to.number)).hash !== to.hash) throw reorganised();

  const marks = extendTrail(trail, { number: to.number, hash: to.hash, side }, finalityDepth);
  const kept = [...before.told.filter((old) => !doubted.includes(old)), ...told];
  const gap = gapOver([...skipped, ...unread]);
  const isRecent = (to.number - (before.gap?.toBlock ?? -Infinity)) * blockTime < GAP_SHOWN_SECONDS;
  const progress = {
    gap: gap ?? (isRecent ? before.gap : undefined),
    start,
    trail: marks,
    told: kept.filter(({ block }) => block > (marks[0]?.number ?? 0)),
    undone: before.undone + findings.undone.length,
  };
  return { progress, findings: { ...findings, gap }, reading, to };
}
