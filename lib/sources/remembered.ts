import type { Sources } from './sources';
import type { Answer, Subgraph, WithMeta } from './subgraph';

/** Just before the probe would be due, so that a refresh takes its place. */
const SHARE_OF_POLL = 0.97;
/** An answer that nobody has read for this many polls is dropped. */
const KEPT_POLLS = 3;
/** One this old, as after the tab was hidden, is not used. */
const TRUSTED_POLLS = 20;

interface Memory {
  kept: { answer: Promise<Answer<WithMeta>>; from: number; askedAt: number };
  /** Asks it as it was last put. */
  ask: () => Memory['kept'];
  readAt: number;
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
        const ask = () => ({ answer: send(), from, askedAt: Date.now() });
        const key = name + String(document) + JSON.stringify({ ...variables, from: undefined });
        const known = memories.get(key)?.kept;
        const usable = known && known.from <= from && Date.now() - known.askedAt < TRUSTED_POLLS * timing.subgraphPoll;
        const kept = usable ? known : ask();
        memories.set(key, { kept, ask, readAt: Date.now() });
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
    const [oldest] = [...memories].sort(([, a], [, b]) => a.kept.askedAt - b.kept.askedAt);
    if (!oldest) return;
    const [key, memory] = oldest;
    const kept = memory.ask();
    await Promise.allSettled([kept.answer]);
    memories.set(key, { ...(memories.get(key) ?? memory), kept });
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
