import { formatExact, shortAddress } from '@/lib/amounts/format';
import type { AverageSpec } from '@/lib/analytics/moving-average';
import { findListedMarket } from '@/lib/networks/markets';
import type { Market, Network } from '@/lib/networks/types';
import { DYNAMIC_FEE } from '@/lib/pools/pool';
import { SIDE_NAMES, tokenText } from '@/lib/transactions/text';
import type { Alert, AlertKind, Condition } from './types';

/** Every digit of a stored decimal, grouped. */
export const decimalText = (decimal: string): string =>
  decimal.replace(/^\d+/, (whole) => formatExact(BigInt(whole), 0));

const feeText = (fee: number): string => (fee === DYNAMIC_FEE ? '' : `${fee / 10_000}% `);

export function marketText(market: Market): string {
  const pair = `${tokenText(market.base)}-${tokenText(market.quote)}`;
  return market.kind === 'book' ? pair : `${pair} V${market.version} ${feeText(market.fee)}pool`;
}

/** Without asking the chain, so an unlisted market goes by its address. */
function marketName(name: string, network: Network | undefined): string {
  const listed = network && findListedMarket(network, name);
  if (listed) return marketText(listed);
  return `${name.includes('-') ? '' : 'pool '}${name.replace(/0x[\da-f]{40,}/gi, shortAddress)}`;
}

export function loanText(id: string): string {
  const [protocol = id, market] = id.split(':');
  const name = protocol.replace(
    /(^|-)(\w)/g,
    (_, dash: string, letter: string) => (dash && ' ') + letter.toUpperCase(),
  );
  return market ? `${name} ${shortAddress(market)}` : name;
}

export const averageText = ({ window, mode }: AverageSpec): string =>
  `${decimalText(String(window))}-${mode === 'blocks' ? 'block' : 'entry'} average`;

/** What the alert waits for, as a clause. `network` is absent if this deployment lacks the alert's. */
export function describeCondition(condition: Condition, network?: Network): string {
  switch (condition.kind) {
    case 'price':
      return `Price of ${marketName(condition.market, network)} at or ${condition.direction} ${decimalText(condition.price)}`;
    case 'average': {
      const way = condition.direction === 'either' ? '' : ` ${condition.direction}`;
      return `Price of ${marketName(condition.market, network)} crosses${way} its ${averageText(condition)}`;
    }
    case 'health':
      return `Health of ${shortAddress(condition.account)} on ${loanText(condition.loan)} below ${condition.below}`;
    case 'fill': {
      const order = condition.order ? `Order ${condition.order}` : 'Any order';
      const where = condition.market ? ` in ${marketName(condition.market, network)}` : '';
      return `${order} of ${shortAddress(condition.account)}${where} fills`;
    }
    case 'range':
      return `Uniswap V${condition.version} position ${condition.position} leaves its range`;
  }
}

export function closeText(kind: AlertKind): string {
  if (kind === 'health') return 'Close the loan';
  return kind === 'range' ? 'Remove all liquidity' : 'Close the position at market';
}

export function describeAction({ action, kind }: Alert, network?: Network): string | undefined {
  if (!action) return undefined;
  if (action.kind === 'repay') return `Repay to a health factor of ${action.targetHealth}`;
  if (action.kind === 'close') return closeText(kind);
  const price = action.price ? decimalText(action.price) : 'market';
  const name = marketName(action.market, network);
  const base = /^\w+(?=-)/.exec(name)?.[0] ?? 'of the base token';
  return `${SIDE_NAMES[action.side]} ${decimalText(action.amount)} ${base} at ${price} in ${name}`;
}
