import { amountToInput, priceToInput } from '@/lib/amounts/parse';
import type { Price } from '@/lib/amounts/price';
import type { Side } from '@/lib/analytics/types';
import type { Market } from '@/lib/networks/types';
import { createStore } from '@/lib/store';
import { changeForm, readForm } from './form';

export interface TicketFill {
  price?: Price;
  /** What the trader will do. */
  side?: Side;
  /** Of the base token. */
  amount?: bigint;
}

/** True from a request for the keyboard until the ticket has taken it. */
export const focusWanted = createStore(false);

/** Fills in the ticket without moving the focus. A price that never ends is rounded so that it still reaches its level. */
export function fillTicket(market: Market, { price, amount, side = readForm(market).side }: TicketFill): void {
  changeForm(market, { side });
  if (amount !== undefined) changeForm(market, { size: amountToInput(amount, market.base), unit: 'base' });
  if (!price || market.kind !== 'book') return;
  const kind = readForm(market).kind === 'ladder' ? 'ladder' : 'limit';
  changeForm(market, { kind, price: priceToInput(price, side === 'buy' ? 'up' : 'down') });
}

/** Puts the cursor in the amount, now or as soon as the ticket is shown. */
export function focusTicket(market: Market, side?: Side): void {
  fillTicket(market, { side });
  focusWanted.set(true);
}
