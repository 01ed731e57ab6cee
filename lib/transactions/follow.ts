import type { Address, Hash, Hex, RpcTransactionReceipt } from 'viem';
import { sameHex } from '@/lib/hex';
import type { Sources } from '@/lib/sources/sources';
import { sleep } from '@/lib/sources/timing';
import { isProven, type EventFilter, type EventLog, type Step } from './plan';
import { explainRevert, revertOf } from './revert';
import { readBatchStatus, type Wallet } from './wallet';

/** What the wallet took, with all that is needed to find it on the chain. It is plain JSON, to outlast a reload. */
export interface Sent {
  account: Address;
  /** A transaction's hash, or the id of a batch of several calls. */
  id: string;
  batch: boolean;
  calls: { description: string; data: Hex; proof: EventFilter[]; approval: boolean }[];
  /** The head before it went to the wallet, and the time when it came back, in milliseconds. */
  afterBlock: number;
  sentAt: number;
  /** Known once the node has seen the transaction. */
  nonce?: number;
  /** The wallet was asked but its answer is lost, so `id` is our own and only an event can show that it was sent. */
  unanswered?: true;
}

export type Waiting = 'pending' | 'awaiting-signers' | 'unknown';

export type Landing =
  | { state: 'mined'; hash: Hash; block: number; logs: EventLog[] }
  /** `partly`: some calls of a batch happened all the same. */
  | { state: 'reverted'; hash?: Hash; reason: string; partly?: boolean }
  | { state: 'replaced'; reason: string };

export interface FollowOptions {
  /** Asked for the status of a batch. Without it, a batch is found by its events. */
  wallet?: () => Wallet | undefined;
  onWaiting?: (state: Waiting, sent: Sent) => void;
  signal?: AbortSignal;
}

const POLL_MS = 400;
const SLOW_POLL_MS = 2_000;
/** A transaction that the node has not seen for this long is taken to be a proposal, as a multisig makes. */
const UNSEEN_MS = 8_000;
/** Searches overlap by this many blocks, in case the logs came from a replica that lagged. */
const OVERLAP = 8;
/** A used nonce means "replaced" only after this many searches have found nothing. */
const SEARCHES_BEFORE_REPLACED = 4;

/** Transactions already credited to something sent, so that two equal orders are not both found in one. */
const claimed = new Map<Hash, string>();

export function toSent(account: Address, id: string, batch: boolean, steps: Step[], afterBlock: number): Sent {
  const calls = steps.map(({ transaction: { description, data }, proof, approval = false }) => ({
    description,
    data,
    proof,
    approval,
  }));
  return { account, id, batch, calls, afterBlock, sentAt: Date.now() };
}

function readReceipt({ client }: Sources, hash: Hash): Promise<RpcTransactionReceipt | null> {
  return client.request({ method: 'eth_getTransactionReceipt', params: [hash] });
}

/** An approval needs no event, since some tokens log none and the next step's simulation tests it. */
function landed(sent: Sent, receipts: RpcTransactionReceipt[]): Landing | undefined {
  const logs = receipts.flatMap((receipt) => receipt.logs);
  const last = receipts.at(-1);
  if (!last || !sent.calls.every(({ approval, proof }) => approval || isProven(logs, proof))) return undefined;
  claimed.set(last.transactionHash, sent.id);
  return { state: 'mined', hash: last.transactionHash, block: Number(last.blockNumber), logs };
}

/** A receipt holds no reason, so the call is run again on the state that it left. */
async function whyReverted({ client }: Sources, hash: Hash, receipt: RpcTransactionReceipt): Promise<string> {
  try {
    const { from, to, input, value, gas } = await client.getTransaction({ hash });
    if (BigInt(receipt.gasUsed) === gas) return explainRevert('out of gas');
    await client.call({ account: from, to, data: input, value, blockNumber: BigInt(receipt.blockNumber) });
    return 'It was refused when it was mined, though it would go through now.';
  } catch (error) {
    return explainRevert(revertOf(error) ?? '');
  }
}

/** Finds it under any hash: sped up, or wrapped by a multisig or a batch. It must both log our event and hold our call. */
async function search(sources: Sources, sent: Sent, from: number, to: number): Promise<Landing | undefined> {
  const last = sent.calls.at(-1);
  if (!last) return undefined;
  for (const { address, topics } of last.proof) {
    const logs = await sources.logs.readRange({ address, topics: topics.map((topic) => topic && [topic]) }, from, to);
    for (const hash of new Set(logs.map((log) => log.transactionHash))) {
      if ((claimed.get(hash) ?? sent.id) !== sent.id) continue;
      const { input, from: sender, nonce } = await sources.client.getTransaction({ hash });
      const sameNonce = sameHex(sender, sent.account) && nonce === sent.nonce;
      if (sent.nonce !== undefined && !sameNonce) continue;
      const receipt = input.includes(last.data.slice(2)) ? await readReceipt(sources, hash) : null;
      const landing = receipt && landed({ ...sent, calls: [last] }, [receipt]);
      if (landing) return landing;
    }
  }
  return undefined;
}

async function checkHash(sources: Sources, sent: Sent): Promise<Landing | undefined> {
  const hash = sent.id as Hash;
  const receipt = await readReceipt(sources, hash);
  if (!receipt?.blockNumber) return undefined;
  if (receipt.status !== '0x1') return { state: 'reverted', hash, reason: await whyReverted(sources, hash, receipt) };
  // Sent by another address, it may be no more than a multisig's record of the proposal.
  if (!sameHex(receipt.from, sent.account)) {
    return landed({ ...sent, calls: sent.calls.map((call) => ({ ...call, approval: false })) }, [receipt]);
  }
  return landed(sent, [receipt]) ?? { state: 'reverted', hash, reason: 'It was mined, but had no effect.' };
}

async function checkBatch(sources: Sources, sent: Sent, wallet: Wallet | undefined): Promise<Landing | undefined> {
  const { status, hashes } = (wallet && (await readBatchStatus(wallet, sent.id))) ?? { status: 100, hashes: [] };
  const hash = hashes.at(-1);
  if (status >= 600) return { state: 'reverted', hash, reason: 'Only some of its calls went through.', partly: true };
  if (status >= 500) return { state: 'reverted', hash, reason: 'The batch was undone as a whole.' };
  if (status >= 400) return { state: 'replaced', reason: 'The wallet gave up the batch before it was mined.' };
  if (status < 200) return undefined;
  const receipts = await Promise.all(hashes.map((each) => readReceipt(sources, each)));
  if (!hash || !receipts.every((receipt) => receipt !== null)) return undefined;
  return (
    landed(sent, receipts) ?? { state: 'reverted', hash, reason: 'It was mined, but had no effect.', partly: true }
  );
}

/** Waits for as long as it takes, through failures of the node. Resolves with nothing only when it is aborted. */
export async function followSent(
  sources: Sources,
  first: Sent,
  options: FollowOptions = {},
): Promise<Landing | undefined> {
  const { client } = sources;
  const { account } = first;
  let sent = first;
  let searchedTo = sent.afterBlock;
  let emptySearches = 0;
  const hashed = !sent.batch && !sent.unanswered;
  if (hashed) claimed.set(sent.id as Hash, sent.id);

  async function check(): Promise<Landing | undefined> {
    const wallet = sent.unanswered ? undefined : options.wallet?.();
    const direct = await (hashed ? checkHash(sources, sent) : checkBatch(sources, sent, wallet));
    if (direct) return direct;
    if (hashed && sent.nonce === undefined) {
      const seen = await client.request({ method: 'eth_getTransactionByHash', params: [sent.id as Hash] });
      if (seen && sameHex(seen.from, account)) sent = { ...sent, nonce: Number(seen.nonce) };
    }
    const unseen = hashed && sent.nonce === undefined && Date.now() - sent.sentAt > UNSEEN_MS;
    options.onWaiting?.(sent.unanswered ? 'unknown' : unseen ? 'awaiting-signers' : 'pending', sent);

    const blockNumber = await client.getBlockNumber({ cacheTime: 0 });
    const head = Number(blockNumber);
    const nonceUsed =
      sent.nonce !== undefined && (await client.getTransactionCount({ address: account, blockNumber })) > sent.nonce;
    if (head <= searchedTo && !nonceUsed) return undefined;
    const found = await search(sources, sent, Math.max(sent.afterBlock, searchedTo - OVERLAP) + 1, head);
    searchedTo = head;
    emptySearches = nonceUsed ? emptySearches + 1 : 0;
    if (found || emptySearches < SEARCHES_BEFORE_REPLACED) return found;
    return {
      state: 'replaced',
      reason: 'Another transaction from the wallet took its place, so this one did not happen.',
    };
  }

  while (!options.signal?.aborted) {
    // A node that fails says nothing about the transaction. The status bar reports the outage.
    const landing = await check().catch(() => undefined);
    if (landing) return landing;
    await sleep(Date.now() - sent.sentAt > 20_000 ? SLOW_POLL_MS : POLL_MS);
  }
  return undefined;
}
