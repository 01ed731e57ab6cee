import { startDemo } from '@/devnet/demo';
import { Supervisor } from '@/devnet/supervisor';
import { createSources, type Sources } from '@/lib/sources/sources';
import { buildDemo } from '@/scripts/steps.js';

/** Runs `measure` against a demo of its own, with no app, while blocks are being mined. */
export async function onDemo<T>(measure: (sources: Sources) => Promise<T>): Promise<T> {
  await buildDemo();
  const supervisor = new Supervisor();
  try {
    const progress = { step: () => undefined, advance: () => undefined, warn: console.warn };
    const sources = createSources(
      await startDemo({ chainPort: 0, subgraphPort: 0, blockTime: 2 }, supervisor, progress),
    );
    supervisor.add({ stop: async () => sources.close() });
    return await measure(sources);
  } finally {
    await supervisor.stop();
  }
}
