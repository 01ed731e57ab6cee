import { trackDoubts, type Doubts } from '@/lib/sources/log-doubts';
import { createProver } from '@/lib/sources/log-proof';
import type { Sources } from '@/lib/sources/sources';
import type { ProbeTools } from './probe';

const underWay = new WeakMap<Sources, Map<string, Promise<unknown>>>();

/** The tools of one subject. `onMissed` hears of a block whose logs the node has only now come up with. */
export function openTools(sources: Sources, onMissed: (block: number) => void): ProbeTools & { close: () => void } {
  const reads = underWay.get(sources) ?? new Map<string, Promise<unknown>>();
  underWay.set(sources, reads);
  let doubts: Doubts | undefined;
  let closed = false;

  function share<T>(key: unknown[], read: () => Promise<T>): Promise<T> {
    const name = JSON.stringify(key);
    const reading = reads.get(name) ?? read().finally(() => reads.delete(name));
    reads.set(name, reading);
    return reading as Promise<T>;
  }

  return {
    sources,
    share,
    async readLogs(filter, { from, to }) {
      const prove = createProver(sources.headers, sources.logs, filter);
      const proof = await share(['logs', filter, from.hash, to.hash], () => prove(from, to));
      if (proof.error) throw proof.error;
      if (!closed) {
        // A subject has one filter.
        doubts ??= trackDoubts(sources, filter, ({ number }) => onMissed(number));
        doubts.replace(from.number, proof.doubtful);
      }
      return proof.logs;
    },
    close() {
      closed = true;
      doubts?.stop();
    },
  };
}
