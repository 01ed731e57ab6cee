const MOST_RUNNING = 32;
export const MOST_RUNNING_FOR_ONE = 8;
const LONGEST_WAIT_SECONDS = 30;

interface Turn {
  client: string;
  begin(): void;
}

/** A rate counts what starts, and a long read holds its memory until it ends. So only a few run, and the rest wait. */
export class Turns {
  private readonly running = new Set<Turn>();
  private readonly waiting = new Set<Turn>();

  /** Resolves with a function that ends the turn, or with nothing if the wait was too long or its caller has left. */
  take(client: string, signal: AbortSignal): Promise<(() => void) | undefined> {
    return new Promise((resolve) => {
      const stopWaiting = (end?: () => void): void => {
        this.waiting.delete(turn);
        clearTimeout(timer);
        signal.removeEventListener('abort', giveUp);
        resolve(end);
      };
      const giveUp = (): void => stopWaiting();
      const timer = setTimeout(giveUp, LONGEST_WAIT_SECONDS * 1000);
      const turn: Turn = { client, begin: () => stopWaiting(() => this.end(turn)) };
      if (signal.aborted) return giveUp();
      signal.addEventListener('abort', giveUp);
      if (!this.tryToBegin(turn)) this.waiting.add(turn);
    });
  }

  private tryToBegin(turn: Turn): boolean {
    const own = [...this.running].filter(({ client }) => client === turn.client);
    if (this.running.size >= MOST_RUNNING || own.length >= MOST_RUNNING_FOR_ONE) return false;
    this.running.add(turn);
    turn.begin();
    return true;
  }

  private end(turn: Turn): void {
    this.running.delete(turn);
    for (const next of this.waiting) if (this.tryToBegin(next)) return;
  }
}
