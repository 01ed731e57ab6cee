const LOCK = 'tidemark.alerts';

/**
 * Has one of the browser's tabs do `work`, and another take over when that one closes. A tab that comes into sight
 * takes it too, since a hidden one is slowed or frozen. Where there are no locks, as on plain HTTP, every tab works.
 */
export function lead(work: () => () => void): () => void {
  if (!('locks' in navigator)) return work();
  let turn: AbortController | undefined;
  let leading = false;
  /** A window that stays in sight hears nothing from the browser when another is hidden. */
  const channel = new BroadcastChannel(LOCK);

  function workUntil(signal: AbortSignal): Promise<void> | undefined {
    if (signal.aborted) return;
    const stop = work();
    leading = true;
    reconsider();
    return new Promise((release) => {
      signal.addEventListener('abort', () => {
        leading = false;
        stop();
        release();
      });
    });
  }

  function queue(steal: boolean): void {
    turn?.abort();
    const { signal } = (turn = new AbortController());
    navigator.locks
      .request(LOCK, steal ? { steal } : { signal }, () => workUntil(signal))
      .catch((error: unknown) => {
        if (signal.aborted) return;
        const stolen = error instanceof DOMException && error.name === 'AbortError';
        return stolen ? queue(false) : workUntil(signal);
      });
  }

  function reconsider(): void {
    if (!document.hidden && !leading) queue(true);
    else if (document.hidden && leading) channel.postMessage('hidden');
  }

  queue(!document.hidden);
  channel.onmessage = reconsider;
  document.addEventListener('visibilitychange', reconsider);
  return () => {
    document.removeEventListener('visibilitychange', reconsider);
    turn?.abort();
    channel.close();
  };
}
