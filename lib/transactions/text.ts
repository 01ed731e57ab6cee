import { formatExact, formatPrice, shortAddress } from '@/lib/amounts/format';
import { priceToInput } from '@/lib/amounts/parse';
import { priceToNumber, type Price } from '@/lib/amounts/price';
import type { Side } from '@/lib/analytics/types';
import type { Token } from '@/lib/networks/types';

export const SIDE_NAMES: Record<Side, string> = { buy: 'Buy', sell: 'Sell' };

/** An unlisted token always carries its address, so that a copied symbol cannot pass for the listed one. */
export function tokenText({ symbol, address, unlisted }: Token): string {
  return unlisted ? `${symbol} (unlisted ${shortAddress(address)})` : symbol;
}

export function amountText(amount: bigint, token: Token): string {
  return `${formatExact(amount, token.decimals)} ${tokenText(token)}`;
}

export function changeText(amount: bigint, token: Token): string {
  return amount < 0n ? `−${amountText(-amount, token)}` : `+${amountText(amount, token)}`;
}

/** A rounded price, for one that was worked out. */
export function priceText(price: Price, { quote }: { quote: Token }): string {
  return `${formatPrice(priceToNumber(price))} ${tokenText(quote)}`;
}

/** Every digit of a price that the trader chose. */
export function limitText(price: Price, { quote }: { quote: Token }): string {
  const [whole = '', fraction] = priceToInput(price, 'down', 18).split('.');
  return `${formatExact(BigInt(whole), 0)}${fraction ? `.${fraction}` : ''} ${tokenText(quote)}`;
}

export function countText(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
