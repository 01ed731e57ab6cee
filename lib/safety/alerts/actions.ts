import { parseAmount, parsePrice, type Parsed } from '@/lib/amounts/parse';
import type { Side } from '@/lib/analytics/types';
import { buildLimitOrder } from '@/lib/book/build-orders';
import { TidemarkError } from '@/lib/errors';
import { sameHex } from '@/lib/hex';
import { buildMarketOrder } from '@/lib/markets/build-market-order';
import { resolveMarket } from '@/lib/markets/resolve';
import type { Market } from '@/lib/networks/types';
import { buildRemoveLiquidity } from '@/lib/pools/positions/build-withdrawal';
import { readPositions } from '@/lib/portfolio/positions';
import type { Sources } from '@/lib/sources/sources';
import type { Plan, Signer } from '@/lib/transactions/plan';
import { amountText } from '@/lib/transactions/text';
import { boughtToken, DEFAULT_SLIPPAGE_BPS as slippageBps } from '@/lib/transactions/trade';
import { parseHealth } from '../risk/health';
import { buildRepay } from '../risk/loans/build-repay';
import { buildCloseLoan } from '../risk/unwind/build';
import { checkToken } from '../tokens/check-token';
import { warnOfToken } from '../tokens/warn-plan';
import { marketText } from './describe';
import type { Alert, PreparedAction } from './types';

const ALL_BPS = 10_000;

function valueOf<T>(parsed: Parsed<T>): T {
  if (parsed.error === undefined) return parsed.value;
  throw new TidemarkError('INVALID_INPUT', `The alert's order cannot be placed. ${parsed.error}`);
}

/** As on the ticket. It matters more here, since the order may have come in a stranger's file. */
async function withTokenChecks(sources: Sources, market: Market, side: Side, built: Plan): Promise<Plan> {
  let plan = built;
  for (const token of [market.base, market.quote].filter(({ unlisted }) => unlisted)) {
    const [check] = await Promise.allSettled([checkToken(sources, { token: token.address, market })]);
    plan = warnOfToken(plan, { token, check, acquired: token === boughtToken(market, side) });
  }
  return plan;
}

async function buildOrder(
  sources: Sources,
  signer: Signer,
  order: Extract<PreparedAction, { kind: 'order' }>,
): Promise<Plan> {
  const market = await resolveMarket(sources, order.market);
  if (order.price && market.kind !== 'book')
    throw new TidemarkError('INVALID_INPUT', 'A pool takes market orders only.');
  const [side, amount] = [order.side, valueOf(parseAmount(order.amount, market.base))];
  const plan = await (order.price && market.kind === 'book'
    ? buildLimitOrder(sources, market, signer, { side, amount, price: valueOf(parsePrice(order.price)) })
    : buildMarketOrder(sources, market, signer, { side, amount, unit: 'base', slippageBps }));
  return withTokenChecks(sources, market, side, plan);
}

/** On the book alone, since a position counts only the book's fills: a swap would leave it open, to be closed again. */
async function buildClosePosition(sources: Sources, signer: Signer, name: string): Promise<Plan> {
  const [market, { block, rows }] = await Promise.all([
    resolveMarket(sources, name),
    readPositions(sources, signer.account),
  ]);
  const held = rows.find((row) => row.market.id === market.id)?.netBase ?? 0n;
  if (held === 0n) {
    throw new TidemarkError('POSITION_NOT_FOUND', `This account has no open position in ${marketText(market)}.`);
  }
  const [side, amount] = held > 0n ? (['sell', held] as const) : (['buy', -held] as const);
  const plan = await buildMarketOrder(sources, market, signer, {
    side,
    amount,
    unit: 'base',
    slippageBps,
    route: 'book',
  });
  const position = `${held > 0n ? 'Long' : 'Short'} ${amountText(amount, market.base)}`;
  const summary = [{ label: `Position at block ${block}`, value: position }, ...plan.summary];
  return withTokenChecks(sources, market, side, { ...plan, summary });
}

/** The alert's prepared action, built against the chain as it is now. Nothing of it was built when the alert was set. */
export async function buildAction(sources: Sources, signer: Signer, alert: Alert): Promise<Plan> {
  const { action } = alert;
  if (alert.network !== sources.network.id) {
    throw new TidemarkError('WALLET_MISMATCH', `This alert is for ${alert.network}, not ${sources.network.name}.`);
  }
  if ('account' in alert && !sameHex(alert.account, signer.account)) {
    throw new TidemarkError(
      'WALLET_MISMATCH',
      `This alert is about ${alert.account}. Connect that account to act on it.`,
    );
  }
  if (action?.kind === 'order') return buildOrder(sources, signer, action);
  if (action && alert.kind === 'health') {
    return action.kind === 'close'
      ? buildCloseLoan(sources, signer, alert.loan, { slippageBps })
      : buildRepay(sources, signer, alert.loan, { targetHealth: parseHealth(action.targetHealth) });
  }
  if (action && alert.kind === 'range') {
    return buildRemoveLiquidity(sources, BigInt(alert.position), signer, { shareBps: ALL_BPS, slippageBps });
  }
  if (action && 'market' in alert && alert.market) return buildClosePosition(sources, signer, alert.market);
  throw new TidemarkError('INVALID_INPUT', 'This alert has no prepared action.');
}
