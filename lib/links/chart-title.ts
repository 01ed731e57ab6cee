import type { Market } from '@/lib/networks/types';
import { tokenText } from '@/lib/transactions/text';
import type { ChartView } from './chart-view';

/** No fee is above 100%: such a number is V4's mark for one that a hook sets. */
export const feeText = (fee: number): string => (fee > 1e6 ? 'dynamic fee' : `${fee / 10_000}%`);

export function venueOf(market: Market): string {
  return market.kind === 'book' ? 'Order book' : `Uniswap V${market.version} · ${feeText(market.fee)}`;
}

/** "WETH-USDC · 5m · Order book · Base". It names an unlisted token and the demo as such, since it travels alone. */
export function chartTitle(market: Market, { inverted, type, interval }: ChartView): string {
  const { base, quote, network } = market;
  const pair = (inverted ? [quote, base] : [base, quote]).map(tokenText).join('-');
  const place = network.demo
    ? `${network.name} (${network.demo.mode === 'replay' ? 'replay' : 'simulated'})`
    : network.name;
  return [pair, type === 'blocks' ? 'by block' : interval, venueOf(market), place].join(' · ');
}
