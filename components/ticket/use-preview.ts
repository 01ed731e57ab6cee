import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { useSources } from '@/components/network/context';
import { useAccount } from '@/components/wallet/use-account';
import type { DraftContext } from '@/lib/book/draft';
import { readBookTerms } from '@/lib/book/read-book';
import type { OrderBook } from '@/lib/book/types';
import { attemptBook, attemptPool, chooseRoute, type Attempt } from '@/lib/markets/route';
import { companionPool } from '@/lib/networks/markets';
import type { BookMarket, Market } from '@/lib/networks/types';
import { sleep } from '@/lib/sources/timing';
import type { Live } from '@/lib/store';
import type { MarketOrder } from '@/lib/transactions/trade';
import { marketKey, type Form } from './form';
import { emptyPreview, previewBookOrder, previewMarketOrder, type Preview } from './preview';
import type { TicketOrder } from './read-form';

/** The book that previews are drafted against, or why there is none. */
export interface BookInput {
  context?: DraftContext;
  waiting: string;
}

const TYPING_PAUSE_MS = 120;
const QUOTING = 'Getting a quote…';

export function useBookInput(market: BookMarket, live: Live<OrderBook>): BookInput {
  const { client } = useSources();
  const account = useAccount();
  const { data: terms, isError } = useQuery({
    queryKey: ['book-terms', marketKey(market)],
    queryFn: () => readBookTerms(client, market),
    refetchInterval: ({ state }) => (state.data ? 60_000 : 3_000),
  });
  const book = live.data;
  const context = useMemo(
    () => book && terms && { book, terms, pair: market, account },
    [book, terms, market, account],
  );
  return {
    context,
    waiting: live.state === 'failed' || isError ? 'The book could not be loaded' : 'Loading the book…',
  };
}

/** `pending` while the market has a pool that has not answered for this very order. */
function usePoolAttempt(market: Market, order: MarketOrder | undefined): { attempt?: Attempt; pending: boolean } {
  const { client } = useSources();
  const pool = market.kind === 'pool' ? market : companionPool(market);
  const { data: attempt } = useQuery({
    queryKey: ['pool-quote', marketKey(market), order && { ...order, amount: String(order.amount) }],
    async queryFn({ signal }) {
      await sleep(TYPING_PAUSE_MS);
      signal.throwIfAborted();
      return pool && order && attemptPool(client, pool, order);
    },
    enabled: pool !== undefined && order !== undefined,
    refetchInterval: 3_000,
    structuralSharing: false,
    gcTime: 0,
  });
  return { attempt, pending: pool !== undefined && attempt === undefined };
}

export interface RoutedPreview extends Preview {
  /** For a market order, each venue's answer and the one that it would take. */
  attempts?: Attempt[];
  chosen?: Attempt;
}

export function usePreview(
  market: Market,
  form: Form,
  ticket: TicketOrder | undefined,
  book?: BookInput,
): RoutedPreview {
  const pool = usePoolAttempt(market, ticket?.kind === 'market' ? ticket.order : undefined);
  if (!ticket) return emptyPreview(form.kind);
  if (ticket.kind !== 'market') return previewBookOrder(ticket, market, book?.context, book?.waiting ?? '');

  const { order } = ticket;
  const attempts = [book?.context && attemptBook(book.context, order), pool.attempt].filter(
    (each) => each !== undefined,
  );
  const chosen = chooseRoute(order.side, attempts, form.route);
  if (chosen.quote) return { ...previewMarketOrder(order, market, chosen.quote), attempts, chosen };
  if (pool.pending && form.route !== 'book') return { ...emptyPreview('market', QUOTING), attempts };
  const unread = book && !book.context && form.route !== 'pool';
  return { ...emptyPreview('market', unread ? book.waiting : chosen.error.message), attempts };
}
