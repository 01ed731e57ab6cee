import { describeError } from '@/lib/errors';
import type { BookMarket } from '@/lib/networks/types';
import type { Header } from '@/lib/sources/headers';
import type { Trouble } from '@/lib/sources/heads';
import { toLive } from '@/lib/sources/live';
import type { Sources } from '@/lib/sources/sources';
import { createTask } from '@/lib/sources/task';
import { createStore, type Live, type Watch } from '@/lib/store';
import { readOrderBook } from './read-book';
import type { OrderBook } from './types';

/**
 * The book is read from the contract at each new head, and never pieced together from events: an offer can vanish
 * without one, and only the contract knows the order of equal prices. A side that has not changed keeps its identity.
 */
export function watchOrderBook({ client, heads, headers, timing }: Sources, market: BookMarket): Watch<OrderBook> {
  const store = createStore<Live<OrderBook>>({ state: 'loading' });
  let last: { book: OrderBook; at: Header } | undefined;
  let trouble: Trouble | undefined;
  let rightAt = Date.now();
  let nextReadAt = 0;
  let closed = false;

  function publish(): void {
    if (!closed) store.set(toLive(store.get(), last?.book, heads.get().trouble ?? trouble));
  }

  async function read(): Promise<void> {
    const { head } = heads.get();
    if (!head) return;
    if (head.hash !== last?.at.hash) {
      const started = Date.now();
      if (started < nextReadAt) return task.runAfter(nextReadAt - started);
      // After a reorg the same id may be another account's offer.
      const earlier = last && (await headers.leadsTo(last.at, head)) ? last.book : undefined;
      last = { book: await readOrderBook(client, market, head, earlier), at: head };
      // A deep book on a fast chain must not keep the node busy all the time.
      nextReadAt = started + Math.max(timing.bookRead, Math.min((Date.now() - started) * 2, timing.silence));
    }
    [trouble, rightAt] = [undefined, Date.now()];
    publish();
  }

  const task = createTask(read, timing, (error, failures) => {
    heads.refresh();
    if (failures > 1 || !last) trouble = { reason: describeError(error), since: rightAt };
    publish();
  });
  const unfollow = heads.follow(() => {
    publish();
    task.run();
  });
  publish();
  task.run();

  return {
    get: store.get,
    subscribe: store.subscribe,
    close() {
      closed = true;
      task.stop();
      unfollow();
    },
  };
}
