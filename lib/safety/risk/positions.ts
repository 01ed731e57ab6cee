import { amountToNumber, priceToNumber } from '@/lib/amounts/price';
import type { Network, Token } from '@/lib/networks/types';
import type { DollarPrices } from '@/lib/pools/dollars';
import { sameToken } from '@/lib/pools/pool';
import { listedToken } from '@/lib/networks/markets';
import { kindOf, type AssetKind } from './assets';
import { levelByHealth, levelByLtv, type RiskLevel } from './health';
import type { Found, Holding } from './protocols/protocol';

export interface ValuedHolding extends Holding {
  kind: AssetKind;
  /** Dollars for a whole token, and for the amount. Absent where nothing gives it a price. */
  price?: number;
  value?: number;
}

export interface Position extends Found {
  network: Network;
  protocol: string;
  assets: ValuedHolding[];
  debts: ValuedHolding[];
  /** In dollars, of whatever has a price. */
  value: number;
  debt: number;
  /** A loan that borrows the kind of asset that it pledges, or that has pledged what it borrowed. */
  looped: boolean;
  level: RiskLevel;
}

export const totalOf = <Item>(items: readonly Item[], valueOf: (item: Item) => number | undefined): number =>
  items.reduce((total, item) => total + (valueOf(item) ?? 0), 0);

/** The tokens against which others are told to be ether or bitcoin. */
export function referenceTokens(network: Network): [ether: Token, bitcoin?: Token] {
  return [listedToken(network, network.weth), network.tokens.find(({ symbol }) => symbol.includes('BTC'))];
}

/** The tokens whose market price a holding's value needs. */
export function tokensToPrice({ token, quote }: Holding): Token[] {
  return !quote ? [token] : quote.unit === 'USD' ? [] : [quote.unit];
}

function dollarsFor({ token, quote }: Holding, dollarsOf: DollarPrices): number | undefined {
  if (!quote) return dollarsOf(token);
  const unit = quote.unit === 'USD' ? 1 : dollarsOf(quote.unit);
  return unit === undefined ? undefined : unit * priceToNumber(quote.price);
}

/** A loan is valued by its protocol's oracle, and everything else at the pools' prices. */
export function valuePosition(network: Network, protocol: string, found: Found, dollarsOf: DollarPrices): Position {
  const [ether, bitcoin] = referenceTokens(network).map((token) => token && dollarsOf(token));
  const value = (holding: Holding): ValuedHolding => {
    const { token, amount } = holding;
    const price = dollarsFor(holding, dollarsOf);
    const worth = amount === 0n ? 0 : price === undefined ? undefined : price * amountToNumber(amount, token.decimals);
    return { ...holding, price, value: worth, kind: kindOf(network, token, { own: price, ether, bitcoin }) };
  };
  const [assets, debts, { loan }] = [found.assets.map(value), found.debts.map(value), found];
  const pledged = assets.filter(({ token }) => loan?.collateral.some((each) => sameToken(each.token, token)));
  const backsItsLike = debts.some((owed) =>
    pledged.some(({ token, kind }) => sameToken(token, owed.token) || (kind === owed.kind && kind !== 'other')),
  );
  const looped = debts.length > 0 && (backsItsLike || loan?.recycled === true);
  const judge = loan?.scale === 'ltv' && !looped ? levelByLtv : levelByHealth;
  return {
    ...found,
    network,
    protocol,
    assets,
    debts,
    value: totalOf(assets, (asset) => asset.value),
    debt: totalOf(debts, (owed) => owed.value),
    looped,
    level: judge(loan?.health ?? (debts.length > 0 ? 'unknown' : 'no-debt')),
  };
}

/** A position's own entry for a token, which has its price and its kind. */
export const holdingOf = ({ assets, debts }: Position, token: Token): ValuedHolding | undefined =>
  [...assets, ...debts].find((holding) => sameToken(holding.token, token));

/** A total of nothing is zero only if nothing was missed. Otherwise it is unknown. */
export const knownTotal = (total: number, complete: boolean): number | undefined =>
  complete || total !== 0 ? total : undefined;

export const arePriced = (holdings: readonly ValuedHolding[]): boolean =>
  holdings.every(({ value }) => value !== undefined);
