import { setImmediate } from 'node:timers/promises';
import type { Hex } from 'viem';
import { headerOf, type Chain, type FullBlock, type Header, type Log } from './chain';
import type { Subgraph } from './manifest';
import type { Indexed } from './query/blocks';
import { EntityStore } from './store/store';
import { MappingError, Triggers } from './triggers';

const BLOCKS_PER_STEP = 1000;
/** A reorg deeper than this many remembered blocks is met by indexing from the start. */
const CHECKPOINTS = 1000;
const BLOCKS_BETWEEN_PAUSES = 25;

/** Keeps a store in step with a chain, through reorgs. */
export class Indexer implements Indexed {
  readonly deployment: string;
  readonly store: EntityStore;
  failedAt: number | undefined;
  private failure?: MappingError;
  private readonly triggers: Triggers;
  private readonly startBlock: number;
  /** The latest blocks with events or at the end of a step, oldest first: the places that a reorg can rewind to. */
  private checkpoints: Header[] = [];
  /** Graph Node still answers for the hash of a block that it has seen reorganised away. */
  private orphans: Header[] = [];

  constructor(
    subgraph: Subgraph,
    private readonly chain: Chain,
    historyLimit?: number,
  ) {
    this.deployment = subgraph.deployment;
    this.store = new EntityStore(subgraph.model, historyLimit);
    this.triggers = new Triggers(subgraph, this.store, chain);
    this.startBlock = Math.min(...subgraph.sources.map(({ startBlock }) => startBlock));
  }

  get head(): Header | undefined {
    return this.checkpoints.at(-1);
  }

  get earliest(): number {
    return Math.max(this.startBlock, this.store.prunedBefore);
  }

  async headerOf(hash: string): Promise<Header | undefined> {
    return [...this.checkpoints, ...this.orphans].find((known) => known.hash === hash) ?? this.chain.headerByHash(hash);
  }

  /** Indexes a run of blocks. Returns the chain's head if that is where the store now stands. */
  async step(): Promise<Header | undefined> {
    if (this.failure) throw this.failure;
    const latest = await this.chain.header('latest');
    if (!latest || latest.hash === this.head?.hash) return latest;

    // The end is read before the start is checked, and checked again after the logs. So all are of one chain.
    const from = this.head ? this.head.number + 1 : this.startBlock;
    const last = from + BLOCKS_PER_STEP - 1;
    const end = latest.number <= last ? latest : await this.chain.header(last);
    if (this.head && !(await this.chain.isCanonical(this.head))) return void (await this.rewind());
    if (latest.number < from) return latest;
    const blocks = end && (await this.readBlocks(from, end.number));
    if (!blocks || !(await this.chain.isCanonical(end))) return undefined;

    for (const [index, { block, logs }] of blocks.entries()) {
      await this.apply(block, logs);
      // Lets queries, and whatever shares this process, have their turn.
      if (index % BLOCKS_BETWEEN_PAUSES === BLOCKS_BETWEEN_PAUSES - 1) await setImmediate();
    }
    if (end.hash !== this.head?.hash) this.checkpoints.push(end);
    this.checkpoints = this.checkpoints.slice(-CHECKPOINTS);
    this.store.prune();
    return end === latest ? latest : undefined;
  }

  /** Undefined if a block has gone meanwhile. */
  private async readBlocks(from: number, to: number): Promise<{ block: FullBlock; logs: Log[] }[] | undefined> {
    const groups = new Map<Hex, Log[]>();
    for (const log of await this.chain.logs(from, to, this.triggers.topics, this.triggers.addresses)) {
      const group = groups.get(log.blockHash);
      if (group) group.push(log);
      else groups.set(log.blockHash, [log]);
    }
    const blocks = await Promise.all(
      [...groups].map(async ([hash, logs]) => {
        const block = await this.chain.block(hash);
        return block && { block, logs };
      }),
    );
    return blocks.every((block) => block !== null) ? blocks : undefined;
  }

  private async apply(block: FullBlock, logs: Log[]): Promise<void> {
    try {
      await this.triggers.apply(block, logs);
      this.checkpoints.push(headerOf(block));
    } catch (error) {
      if (error instanceof MappingError) {
        // As on Graph Node, the failed block becomes the head, without its changes.
        this.checkpoints.push(headerOf(block));
        this.failedAt = Number(block.number);
        this.failure = error;
      }
      throw error;
    }
  }

  private async rewind(): Promise<void> {
    const candidates = this.checkpoints.filter(({ number }) => number >= this.earliest);
    let common = candidates.pop();
    while (common && !(await this.chain.isCanonical(common))) common = candidates.pop();

    const kept = common ? this.checkpoints.indexOf(common) + 1 : 0;
    this.orphans = [...this.orphans, ...this.checkpoints.splice(kept)].slice(-CHECKPOINTS);
    this.triggers.rewind(common?.number ?? -1);
    if (!common) this.store.clear();
  }
}
