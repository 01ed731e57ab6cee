import { http, numberToHex, RpcRequestError, type Hex, type RpcBlock, type RpcLog } from 'viem';

export interface Header {
  number: number;
  hash: string;
  parentHash: string;
  timestamp: number;
}

export type FullBlock = RpcBlock<'latest', true>;
export type Log = RpcLog & { blockHash: Hex; blockNumber: Hex; logIndex: Hex; transactionIndex: Hex };

export function headerOf(block: Pick<FullBlock, keyof Header>): Header {
  const { number, hash, parentHash, timestamp } = block;
  return { number: Number(number), hash, parentHash, timestamp: Number(timestamp) };
}

/** The node's replies as they come: viem's formatting of thousands of blocks would cost more than indexing them. */
export class Chain {
  private readonly request: <Reply>(call: { method: string; params: unknown[] }) => Promise<Reply>;

  constructor(url: string) {
    // A runner that has fallen behind asks for a thousand busy blocks at once, which passes viem's limit of 10 MB.
    const options = { batch: { batchSize: 250 }, retryCount: 0, timeout: 60_000, maxResponseBodySize: false } as const;
    this.request = http(url, options)({}).request;
  }

  async header(at: number | 'latest'): Promise<Header | undefined> {
    const params = [at === 'latest' ? at : numberToHex(at), false];
    const block = await this.request<FullBlock | null>({ method: 'eth_getBlockByNumber', params });
    return block ? headerOf(block) : undefined;
  }

  async headerByHash(hash: string): Promise<Header | undefined> {
    const block = await this.request<FullBlock | null>({ method: 'eth_getBlockByHash', params: [hash, false] });
    return block ? headerOf(block) : undefined;
  }

  async isCanonical({ number, hash }: Header): Promise<boolean> {
    return (await this.header(number))?.hash === hash;
  }

  block(hash: Hex): Promise<FullBlock | null> {
    return this.request({ method: 'eth_getBlockByHash', params: [hash, true] });
  }

  /** The logs of these events. With no `address` they are from any, and so include contracts discovered on the way. */
  logs(from: number, to: number, events: Hex[], address?: string[]): Promise<Log[]> {
    const filter = { fromBlock: numberToHex(from), toBlock: numberToHex(to), topics: [events], address };
    return this.request({ method: 'eth_getLogs', params: [filter] });
  }

  /** Null if the call reverts. Where the node has dropped that block's state, the newest state answers instead. */
  async call(to: Hex, data: Hex, block: number | 'latest'): Promise<Hex | null> {
    const params = [{ to, data }, block === 'latest' ? block : numberToHex(block)];
    try {
      return await this.request<Hex>({ method: 'eth_call', params });
    } catch (error) {
      const refusal = [error, (error as Error).cause].find((each) => each instanceof RpcRequestError);
      if (!refusal) throw error;
      if (/revert|EVM error/i.test(refusal.details)) return null;
      if (block === 'latest') throw error;
      return this.call(to, data, 'latest');
    }
  }
}
