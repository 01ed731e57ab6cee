import { numberToHex, zeroHash, type Hash, type Hex } from 'viem';
import type { BlockTime } from '@/lib/analytics/types';
import { EndpointError } from './endpoints';
import type { Rpc } from './rpc';
import { mapFew } from './task';

export interface BlockRef {
  number: number;
  hash: Hash;
}

export interface Header extends BlockRef {
  parentHash: Hash;
  time: number;
  bloom: Hex;
}

export interface RawHeader {
  number: Hex;
  hash: Hash;
  parentHash: Hash;
  timestamp: Hex;
  logsBloom: Hex;
}

/** The newest blocks are tied together hash by hash, since a replica may lag this far without saying so. */
export const LINKED_BLOCKS = 32;
const KEPT_HEADERS = 256;

export const toBlockTime = ({ number, time }: Header): BlockTime => ({ block: number, time });

export const reorganised = (): EndpointError =>
  new EndpointError('node', 'behind', 'The chain was reorganised during the read.');

/** Block headers. They are kept by hash, so no reorg can make a kept one wrong. */
export interface Headers {
  remember: (raw: RawHeader) => Header;
  /** Asks the node for the block that it has at that height now. */
  read: (block: number | 'latest', inspect?: (header: Header) => void) => Promise<Header>;
  /** The same, but gives the genesis block for a height below it: a local chain may start at any number. */
  readOrGenesis: (block: number) => Promise<Header>;
  /** `head` and the blocks that lead to it from height `from`, oldest first, as far back as they are at hand. */
  known: (head: Header, from: number) => Header[];
  /** The same, fetching those that are missing. */
  linked: (head: Header, from: number) => Promise<Header[]>;
  /** Whether `block` is `head` or one of its ancestors. */
  leadsTo: (block: BlockRef, head: Header) => Promise<boolean>;
}

export function createHeaders(rpc: Rpc): Headers {
  const byHash = new Map<Hash, Header>();
  const reading = new Map<number, Promise<Header>>();

  function remember({ number, hash, parentHash, timestamp, logsBloom }: RawHeader): Header {
    const header = { number: Number(number), hash, parentHash, time: Number(timestamp), bloom: logsBloom };
    byHash.delete(hash);
    byHash.set(hash, header);
    for (const oldest of byHash.keys()) {
      if (byHash.size <= KEPT_HEADERS) break;
      byHash.delete(oldest);
    }
    return header;
  }

  async function read(block: number | 'latest', inspect?: (header: Header) => void): Promise<Header> {
    const tag = block === 'latest' ? block : numberToHex(block);
    const raw = await rpc<RawHeader>('eth_getBlockByNumber', [tag, false], (result) => {
      if (!result?.hash) throw new EndpointError('node', 'behind', `The node does not have block ${block} yet.`);
      inspect?.(remember(result));
    });
    return remember(raw);
  }

  async function readOrGenesis(block: number): Promise<Header> {
    const ask = (tag: string): Promise<RawHeader | null> => rpc('eth_getBlockByNumber', [tag, false]);
    const raw = await ask(numberToHex(Math.max(block, 0)));
    if (raw?.hash) return remember(raw);
    const earliest = await ask('earliest');
    return earliest && Number(earliest.number) > block && earliest.parentHash === zeroHash
      ? remember(earliest)
      : read(block);
  }

  function readShared(number: number): Promise<Header> {
    const header = reading.get(number) ?? read(number).finally(() => reading.delete(number));
    reading.set(number, header);
    return header;
  }

  function known(head: Header, from: number): Header[] {
    const blocks: Header[] = [];
    for (let block: Header | undefined = head; block && block.number >= from; block = byHash.get(block.parentHash)) {
      blocks.push(block);
    }
    return blocks.reverse();
  }

  async function linked(head: Header, from: number): Promise<Header[]> {
    const blocks = known(head, from);
    const missing = Array.from({ length: (blocks[0]?.number ?? from) - from }, (_, index) => from + index);
    const all = [...(await mapFew(missing, readShared)), ...blocks];
    if (all.some((block, index) => index > 0 && block.parentHash !== all[index - 1]?.hash)) throw reorganised();
    return all;
  }

  async function leadsTo(block: BlockRef, head: Header): Promise<boolean> {
    if (block.number >= head.number) return block.hash === head.hash;
    if (head.number - block.number > LINKED_BLOCKS) return (await read(block.number)).hash === block.hash;
    const [child] = await linked(head, block.number + 1);
    return child?.parentHash === block.hash;
  }

  return { remember, read, readOrGenesis, known, linked, leadsTo };
}
