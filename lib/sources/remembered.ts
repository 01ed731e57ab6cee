import { TidemarkError } from '@/lib/errors';
import type { Sources } from './sources';
import type { Answer, Subgraph, WithMeta } from './subgraph';

/** Just before the probe would be due, so that a refresh takes its place. */
const SHARE_OF_POLL = 0.97;
/** An answer that nobody has read for this many polls is dropped. */
const KEPT_POLLS = 3;
/** One this old, as after the tab was hidden, is not used. */
const TRUSTED_POLLS = 20;
/** A failed query goes ahead of the others by this much, which still leaves them their turns. */
const HEAD_START_POLLS = 6;

interface Kept {
  answer: Promise<Answer<WithMeta>>;
  from: number;
  askedAt: number;
  failed?: true;
}

interface Memory {
  kept: Kept;
  /** Asks it as it was last put. */
  ask: () => Kept;
  readAt: number;
  /** The last attempt, which may have failed and left an older answer in use. */
  tried: Kept;
}

export interface RememberedSources extends Sources {
  /** Refreshes the oldest answer whenever the idle budget allows a query, until the returned function is called. */
  keepFresh: () => () => void;
}

/**
 * The same sources, for a page that repeats its reads to keep the chain's figures live: a repeated subgraph query
 * costs nothing. A query for a period `from` some time is given any answer that reaches as far back, or further.
 */
export function rememberAnswers(sources: Sources): RememberedSources {
  const { bookSubgraph, v2Subgraph, poolSubgraph, v4Subgraph, timing } = sources;
  const memories = new Map<string, Memory>();

  function remembering(name: string, subgraph?: Subgraph): Subgraph | undefined {
    const query: Subgraph['query'] | undefined =
      subgraph &&
      ((document, variables, at) => {
        const send = () => subgraph.query(document, variables, at);
        if (at) return send();
        const from = 'from' in variables ? Number(variables.from) : 0;
        const key = name + String(document) + JSON.stringify({ ...variables, from: undefined });
        function ask(): Kept {
          const kept: Kept = { answer: send(), from, askedAt: Date.now() };
          kept.answer.catch((error: unknown) => {
            kept.failed = true;
            // The node's failure says nothing about the subgraph.
            const ofNode = error instanceof TidemarkError && error.code === 'RPC_ERROR';
            if (ofNode && memories.get(key)?.kept === kept) memories.delete(key);
          });
          return kept;
        }
        const known = memories.get(key);
        const age = Date.now() - (known?.kept.askedAt ?? 0);
        const usable = known && known.kept.from <= from && age < TRUSTED_POLLS * timing.subgraphPoll;
        const kept = usable ? known.kept : ask();
        memories.set(key, { kept, ask, readAt: Date.now(), tried: usable ? known.tried : kept });
        return kept.answer as ReturnType<typeof send>;
      });
    // A failure is remembered too, and tried again in its turn.
    return subgraph && query && { ...subgraph, query, isWorthAsking: () => true };
  }

  function waitForTurn(): number {
    const times = [bookSubgraph, v2Subgraph, poolSubgraph, v4Subgraph].map((subgraph) => subgraph?.askedAt() ?? 0);
    return Math.max(...times) + timing.subgraphPoll * SHARE_OF_POLL - Date.now();
  }

  async function refreshOldest(): Promise<void> {
    for (const [key, { readAt }] of memories) {
      if (Date.now() - readAt > KEPT_POLLS * timing.subgraphPoll) memories.delete(key);
    }
    const place = ({ tried }: Memory): number =>
      tried.askedAt - (tried.failed ? HEAD_START_POLLS * timing.subgraphPoll : 0);
    const [oldest] = [...memories].sort(([, a], [, b]) => place(a) - place(b));
    if (!oldest) return;
    const tried = oldest[1].ask();
    await Promise.allSettled([tried.answer]);
    const memory = memories.get(oldest[0]);
    if (!memory) return;
    const isBetter = (!tried.failed || memory.kept.failed) && tried.askedAt >= memory.kept.askedAt;
    memories.set(oldest[0], { ...memory, tried, kept: isBetter ? tried : memory.kept });
  }

  return {
    ...sources,
    v2Subgraph: remembering('v2', v2Subgraph),
    poolSubgraph: remembering('v3', poolSubgraph),
    v4Subgraph: remembering('v4', v4Subgraph),
    keepFresh() {
      let timer: ReturnType<typeof setTimeout> | undefined;
      let stopped = false;
      async function turn(): Promise<void> {
        if (waitForTurn() <= 0) await refreshOldest();
        const wait = waitForTurn();
        if (!stopped) timer = setTimeout(turn, wait > 0 ? wait : timing.poll);
      }
      timer = setTimeout(turn, timing.backoff);
      return () => {
        stopped = true;
        clearTimeout(timer);
      };
    },
  };
}
