import type { Hex } from 'viem';
import type { Chain, FullBlock, Log } from './chain';
import type { DataSource, Subgraph, Template } from './manifest';
import type { EntityStore } from './store/store';
import { decodeLog } from './wasm/ethereum';
import { Mapping, type BlockScope } from './wasm/mapping';

/** A handler failed, and would fail again. */
export class MappingError extends Error {
  override name = 'MappingError';
}

/** A handler cannot wait, so it is stopped with this and its block run again once the contract has replied. */
class CallNeeded extends Error {
  constructor(
    readonly to: Hex,
    readonly data: Hex,
  ) {
    super();
  }
}

/** Runs the handlers of each block in Graph Node's order. A block is applied whole or not at all. */
export class Triggers {
  /** The first topic of every event that has a handler. */
  readonly topics: Hex[];
  /** Every contract that is listened to, if they are known beforehand. */
  readonly addresses: string[] | undefined;
  private readonly mappings: Map<Template, Mapping>;
  /** Made from templates. Each starts at the block that made it. */
  private created: DataSource[] = [];

  constructor(
    private readonly subgraph: Subgraph,
    private readonly store: EntityStore,
    private readonly chain: Pick<Chain, 'call'>,
  ) {
    const templates = [...subgraph.sources.map(({ template }) => template), ...subgraph.templates];
    this.mappings = new Map(templates.map((template) => [template, new Mapping(template, store)]));
    this.topics = [...new Set(templates.flatMap(({ handlers }) => handlers.map(({ topic }) => topic)))];
    const addresses = subgraph.sources.map(({ address }) => address);
    const fixed = subgraph.templates.length === 0 && addresses.every((address) => address !== undefined);
    this.addresses = fixed ? addresses : undefined;
  }

  async apply(block: FullBlock, logs: Log[]): Promise<void> {
    const number = Number(block.number);
    const replies = new Map<string, Hex | null>();
    const scope: BlockScope = {
      block,
      createSource: (name, address) => this.createSource(name, address, number),
      call: (to, data) => {
        const reply = replies.get(to + data);
        if (reply === undefined) throw new CallNeeded(to, data);
        return reply;
      },
    };
    for (;;) {
      try {
        return this.runBlock(scope, logs);
      } catch (error) {
        this.rewind(number - 1);
        if (!(error instanceof CallNeeded)) throw error;
        replies.set(error.to + error.data, await this.chain.call(error.to, error.data, number));
      }
    }
  }

  /** Undoes the blocks after this one. */
  rewind(block: number): void {
    this.store.rewind(block);
    this.created = this.created.filter(({ startBlock }) => startBlock <= block);
  }

  /** A source made on the way starts when the others are done, and then gets all of the block's logs. */
  private runBlock(scope: BlockScope, logs: Log[]): void {
    const number = Number(scope.block.number);
    let sources = [...this.subgraph.sources, ...this.created].filter(({ startBlock }) => startBlock <= number);
    while (sources.length > 0) {
      const known = this.created.length;
      for (const log of logs) {
        for (const { address, template } of sources) {
          if (address === undefined || address === log.address) this.runHandlers(template, scope, log);
        }
      }
      sources = this.created.slice(known);
    }
  }

  private runHandlers(template: Template, scope: BlockScope, log: Log): void {
    for (const { name, event, topic } of template.handlers) {
      const parameters = topic === log.topics[0] && decodeLog(event, log);
      if (!parameters) continue;
      try {
        this.mappings.get(template)?.handle(name, scope, log, parameters);
      } catch (cause) {
        if (cause instanceof CallNeeded) throw cause;
        const place = `block ${Number(log.blockNumber)}, log ${Number(log.logIndex)}`;
        throw new MappingError(`The subgraph's ${name} failed at ${place}: ${(cause as Error).message}`, { cause });
      }
    }
  }

  private createSource(name: string, address: string, startBlock: number): void {
    const template = this.subgraph.templates.find((each) => each.name === name);
    if (!template) throw new Error(`The manifest has no template ${name}.`);
    if (this.created.some((source) => source.template === template && source.address === address)) return;
    this.created.push({ template, address, startBlock });
  }
}
