import { TidemarkError } from '@/lib/errors';
import type { Header } from './headers';
import type { Sources } from './sources';

export interface AsOf {
  /** The state after this block. By default, the newest that the source has. */
  block?: number;
}

export interface List<Row> {
  /** The block that the rows describe. */
  block: number;
  rows: Row[];
}

export const blockNotAvailable = (message: string): TidemarkError => new TidemarkError('BLOCK_NOT_AVAILABLE', message);

/** The last block before `time`, and no later than `head`. Undefined if the chain had not begun by then. */
export async function findBlockBefore({ headers }: Sources, time: number, head: Header): Promise<Header | undefined> {
  if (head.time < time) return head;
  let [low, high] = [await headers.readOrGenesis(0), head];
  if (low.time >= time) return undefined;
  while (high.number - low.number > 1) {
    const middle = await headers.read(Math.floor((low.number + high.number) / 2));
    [low, high] = middle.time < time ? [middle, high] : [low, middle];
  }
  return low;
}

/** That very block, by default the newest, or an error that says why the chain does not have it. */
export async function readBlock({ headers, heads, network }: Sources, block?: number): Promise<Header> {
  if (block !== undefined && (!Number.isSafeInteger(block) || block < 0)) {
    throw new TidemarkError('INVALID_INPUT', `${block} is not a block number.`);
  }
  const [latest, followed] = [await headers.read('latest'), heads.get().head];
  // A lagging replica must not take the page back to before an order was cancelled.
  const head = followed && followed.number > latest.number ? followed : latest;
  if (block === undefined || block === head.number) return head;
  if (block > head.number) {
    throw blockNotAvailable(`Block ${block} does not exist yet: ${network.name} has reached block ${head.number}.`);
  }
  const header = await headers.readOrGenesis(block);
  if (header.number === block) return header;
  throw blockNotAvailable(`Block ${block} does not exist: ${network.name} starts at block ${header.number}.`);
}
