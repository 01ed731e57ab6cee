import { setTimeout as sleep } from 'node:timers/promises';

/** How long a crash may take to be noticed, after a call to the crashed part has failed. */
const CRASH_NOTICE_MS = 500;

interface Supervised {
  crashed?: Promise<never>;
  stop(): Promise<void>;
}

/** Keeps track of everything that was started, so that one crash is named and all of it can be stopped. */
export class Supervisor {
  readonly #parts: Supervised[] = [];
  #reportCrash: (error: unknown) => void = () => undefined;
  readonly #crashed = new Promise<never>((_resolve, reject) => (this.#reportCrash = reject));

  add<Part extends Supervised>(part: Part): Part {
    this.#parts.push(part);
    part.crashed?.catch(this.#reportCrash);
    return part;
  }

  /** Waits for `work`, unless a part crashes first. A crash says more than the broken connection that it causes. */
  watch<Result>(work: Promise<Result>): Promise<Result> {
    const delayed = work.catch(async (error: unknown) => {
      if (this.#parts.length > 0) await sleep(CRASH_NOTICE_MS);
      throw error;
    });
    return Promise.race([this.#crashed, delayed]);
  }

  async stop(): Promise<void> {
    await Promise.all(this.#parts.splice(0).map((part) => part.stop()));
  }
}
