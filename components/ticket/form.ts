import type { Side } from '@/lib/analytics/types';
import type { TimeInForce } from '@/lib/book/limit-order';
import type { RouteChoice } from '@/lib/markets/route';
import type { Market } from '@/lib/networks/types';
import { createStore } from '@/lib/store';
import { DEFAULT_SLIPPAGE_BPS } from '@/lib/transactions/trade';

export type OrderKind = 'limit' | 'market' | 'ladder';

/** The ticket as it was typed. Everything else is derived from it. */
export interface Form {
  kind: OrderKind;
  side: Side;
  /** Absent until the trader or the book has set it. For a ladder, its first price. */
  price?: string;
  lastPrice: string;
  count: string;
  /** Amount and total are two views of one size. `unit` names the one that was typed. */
  size: string;
  unit: 'base' | 'quote';
  timeInForce: TimeInForce;
  slippage: string;
  route: RouteChoice;
}

const BLANK: Form = {
  kind: 'limit',
  side: 'buy',
  lastPrice: '',
  count: '5',
  size: '',
  unit: 'base',
  timeInForce: 'good-till-cancelled',
  slippage: String(DEFAULT_SLIPPAGE_BPS / 100),
  route: 'best',
};
const BLANK_SWAP: Form = { ...BLANK, kind: 'market' };

interface Kept {
  market?: string;
  form: Form;
}

/** It outlives the ticket, which a phone shows only on its own tab, but never carries over to another market. */
export const keptForm = createStore<Kept>({ form: BLANK });

export const marketKey = ({ network, id }: Market): string => `${network.id}/${id}`;

export function formFor(kept: Kept, market: Market): Form {
  if (kept.market === marketKey(market)) return kept.form;
  return market.kind === 'pool' ? BLANK_SWAP : BLANK;
}

export const readForm = (market: Market): Form => formFor(keptForm.get(), market);

export function changeForm(market: Market, change: Partial<Form>): void {
  keptForm.set({ market: marketKey(market), form: { ...readForm(market), ...change } });
}
