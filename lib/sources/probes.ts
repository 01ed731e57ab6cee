import type { Store } from '@/lib/store';
import type { Heads } from './heads';
import type { Subgraph } from './subgraph';
import type { Timing } from './timing';

/**
 * Keeps the subgraphs' status current while the chain is followed and the tab is visible. They share one budget: they
 * take turns, and any other query puts the next probe off. One that was never asked is probed at once.
 * The `occasional` ones join in once a page has used them.
 */
export function scheduleProbes(
  subgraphs: Subgraph[],
  heads: Heads,
  hidden: Store<boolean>,
  timing: Timing,
  occasional: Subgraph[] = [],
): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let active = false;

  function nextProbe(): { subgraph?: Subgraph; wait: number } {
    const inUse = [...subgraphs, ...occasional.filter((each) => each.askedAt())];
    const [subgraph] = inUse.sort((a, b) => a.askedAt() - b.askedAt());
    if (!subgraph) return { wait: timing.subgraphPoll };
    const lastAskedAt = Math.max(...inUse.map((each) => each.askedAt()));
    return { subgraph, wait: subgraph.askedAt() ? lastAskedAt + timing.subgraphPoll - Date.now() : 0 };
  }

  function schedule(): void {
    clearTimeout(timer);
    // The short wait lets a page's own first query stand in for the probe.
    if (active) timer = setTimeout(probeIfDue, Math.max(nextProbe().wait, timing.backoff));
  }

  async function probeIfDue(): Promise<void> {
    const { subgraph, wait } = nextProbe();
    if (wait <= 0) await subgraph?.probe();
    schedule();
  }

  function update(): void {
    const wanted = subgraphs.length + occasional.length > 0 && !hidden.get() && heads.get().head !== undefined;
    if (wanted === active) return;
    active = wanted;
    schedule();
  }

  heads.subscribe(update);
  hidden.subscribe(update);
}
