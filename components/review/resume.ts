import { connection } from '@/components/wallet/connection';
import type { Sources } from '@/lib/sources/sources';
import { followSent } from '@/lib/transactions/follow';
import { inFlight, type InFlight } from './activity';
import { forgetInFlight, keepInFlight, reportEnd, reportWaiting, successOf, whileFollowing } from './report';

async function resume(sources: Sources, entry: InFlight, signal: AbortSignal): Promise<void> {
  const { sent, outcome, unfinished, ...origin } = entry;
  const stopper = new AbortController();
  let shown: string | undefined;
  const landing = await followSent(sources, sent, {
    signal: AbortSignal.any([signal, stopper.signal]),
    wallet: () => connection.get()?.wallet,
    onWaiting(state, latest) {
      if (stopper.signal.aborted) return;
      keepInFlight({ ...entry, sent: latest });
      if (state !== shown) reportWaiting(origin, state, latest, () => stopper.abort());
      shown = state;
    },
  });
  if (!landing) return;
  forgetInFlight(entry.id);
  const hash = landing.state === 'replaced' ? undefined : landing.hash;
  if (landing.state !== 'mined') return reportEnd({ ...origin, hash, state: landing.state, detail: landing.reason });
  if (!unfinished) return reportEnd({ ...successOf(origin, sources.network, outcome, landing.logs), hash });
  const step = sent.calls.every(({ approval }) => approval) ? 'The approval' : `“${sent.calls.at(-1)?.description}”`;
  reportEnd({
    ...origin,
    hash,
    state: 'stopped',
    detail: `${step} went through, but the page was left before the next step was sent.`,
  });
}

/** Takes up what an earlier page sent on this network, unless another tab is still following it and sees it through. */
export function resumeInFlight(sources: Sources, signal: AbortSignal): void {
  for (const { id } of inFlight.get().filter(({ network }) => network === sources.network.id)) {
    void whileFollowing(id, async () => {
      const entry = inFlight.get().find((each) => each.id === id);
      if (entry && !signal.aborted) await resume(sources, entry, signal);
    });
  }
}
