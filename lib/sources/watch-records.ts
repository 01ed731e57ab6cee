import { describeError } from '@/lib/errors';
import { createStore, type Live, type Watch } from '@/lib/store';
import { DAY } from '@/lib/time';
import type { Trouble } from './heads';
import { toLive } from './live';
import { between, type Log, type LogFilter } from './logs';
import type { Sources } from './sources';
import type { Answer, Subgraph } from './subgraph';
import { createTask } from './task';

export interface RecordSource<T> {
  liveFilter: LogFilter;
  /** The narrowest filter that finds older records. */
  historyFilter: LogFilter;
  fromLogs: (logs: Log[]) => T[];
  subgraph?: Subgraph;
  /** Oldest first. Those after block `upTo` are not used. */
  fromSubgraph: (subgraph: Subgraph, upTo: number) => Promise<Answer<T[]>>;
  /** Drops what is no longer wanted, so that the list stays bounded. */
  prune: (records: T[]) => T[];
}

/** Records up to its block are history. Each start of the tail makes a new one. */
interface Seam<T> {
  block: number;
  state: 'unread' | 'partial' | 'whole';
  /** Kept, so that trying the node again costs no query. */
  indexed?: Answer<T[]>;
}

/** The node is asked for at most a day of older logs, in at most this many ranges. */
const MAX_RANGES = 25;

/**
 * A list of records that each belong to one block, oldest first: final ones from the subgraph and the node, then live
 * ones. The list has no hole, but without a subgraph it reaches back only as far as a short search of the logs does.
 */
export function watchRecords<T extends { block: number }>(sources: Sources, source: RecordSource<T>): Watch<T[]> {
  const { subgraph } = source;
  const store = createStore<Live<T[]>>({ state: 'loading' });
  let records: T[] | undefined;
  let seam: Seam<T> | undefined;
  let liveTrouble: Trouble | undefined;
  let historyTrouble: Trouble | undefined;

  function publish(): void {
    // With its history unread the list is loading. If that read fails, what there is is stale, and nothing is a failure.
    const hidden = seam?.state === 'unread' && (!historyTrouble || records?.length === 0);
    store.set(toLive(store.get(), hidden ? undefined : records, liveTrouble ?? historyTrouble));
  }

  async function readHistory(asked: Seam<T>): Promise<{ older: T[]; whole: boolean }> {
    const upTo = asked.block;
    if (subgraph?.isWorthAsking()) asked.indexed ??= await source.fromSubgraph(subgraph, upTo).catch(() => undefined);
    const { indexed } = asked;
    const indexedTo = Math.min(indexed?.block.number ?? -1, upTo);
    const lowest = Math.max(indexedTo + 1, upTo - Math.ceil(DAY / sources.network.blockTime), 0);
    let older: T[] = [];
    let to = upTo;
    for (let ranges = 0; to >= lowest && ranges < MAX_RANGES && asked === seam; ranges++) {
      const { from, logs } = await sources.logs.readNewest(source.historyFilter, lowest, to);
      [older, to] = [source.fromLogs(logs).concat(older), from - 1];
    }
    const whole = to === indexedTo;
    return { older: whole ? between(indexed?.data ?? [], -1, indexedTo).concat(older) : older, whole };
  }

  async function load(): Promise<void> {
    const asked = seam;
    if (!asked || asked.state === 'whole') return;
    const { older, whole } = await readHistory(asked);
    if (asked !== seam) return;
    records = source.prune(older.concat(between(records ?? [], asked.block)));
    asked.state = whole ? 'whole' : 'partial';
    asked.indexed = historyTrouble = undefined;
    publish();
  }

  const task = createTask(load, sources.timing, (error) => {
    historyTrouble = { reason: describeError(error), since: historyTrouble?.since ?? Date.now() };
    publish();
  });
  const stopRecovery = subgraph?.onRecovery(task.run);
  const unfollow = sources.followLogs(source.liveFilter, {
    onEvent(event, tail) {
      if (event.type === 'start') {
        [records, seam] = [source.fromLogs(tail.logs), { block: tail.base.number, state: 'unread' }];
        task.run();
      } else if (event.type === 'advance') {
        const added = source.fromLogs(event.logs);
        if (added.length > 0) records = source.prune([...(records ?? []), ...added]);
      } else if (event.type === 'rewind' && records?.some(({ block }) => block > tail.head.number)) {
        records = between(records, -1, tail.head.number);
      }
      publish();
    },
    onTrouble(trouble) {
      liveTrouble = trouble;
      publish();
    },
  });

  return {
    get: store.get,
    subscribe: store.subscribe,
    close() {
      seam = undefined;
      task.stop();
      stopRecovery?.();
      unfollow();
    },
  };
}
