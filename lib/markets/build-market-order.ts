import { formatPercent } from '@/lib/amounts/format';
import type { Price } from '@/lib/amounts/price';
import { readDraftContext, readMarketPrice } from '@/lib/book/build-orders';
import { planOrder, type OrderWording } from '@/lib/book/order-plan';
import { companionPool } from '@/lib/networks/markets';
import type { Market } from '@/lib/networks/types';
import { swapStep } from '@/lib/pools/swap-step';
import type { Sources } from '@/lib/sources/sources';
import { approvalSteps } from '@/lib/transactions/approvals';
import { checkBalance } from '@/lib/transactions/balances';
import { DEADLINE_NOTE, readDeadline } from '@/lib/transactions/deadline';
import type { Plan, Signer } from '@/lib/transactions/plan';
import { amountText, priceText, SIDE_NAMES, tokenText } from '@/lib/transactions/text';
import {
  badPriceConfirmation,
  boughtToken,
  howMuchWorse,
  isExactInput,
  paidToken,
  unlistedWarnings,
  type MarketOrder,
} from '@/lib/transactions/trade';
import {
  attemptBook,
  attemptPool,
  chooseRoute,
  tradePrice,
  VENUE_NAMES,
  type Attempt,
  type RouteChoice,
  type VenueQuote,
} from './route';

/** Every venue's answer for an order, at one block. */
export async function quoteMarketOrder(
  sources: Sources,
  market: Market,
  order: MarketOrder,
  signer?: Signer,
): Promise<Attempt[]> {
  const { client } = sources;
  if (market.kind === 'pool') return [await attemptPool(client, market, order)];
  const context = await readDraftContext(sources, market, signer?.account);
  const pool = companionPool(market);
  return [attemptBook(context, order), ...(pool ? [await attemptPool(client, pool, order, context.book.block)] : [])];
}

function compareWith(
  order: MarketOrder,
  chosen: VenueQuote,
  { venue, quote, error }: Attempt,
): Plan['summary'][number] {
  const worse = quote ? howMuchWorse(order.side, quote.netPrice, chosen.netPrice) : 0;
  const difference = `${formatPercent(Math.abs(worse), { decimals: 3 })} ${worse < 0 ? 'better' : 'worse'}, with fees`;
  return { label: `${VENUE_NAMES[venue]} instead`, value: error ? error.message : difference };
}

/** An amount whose worth rounds to nothing cannot trade on the book. */
function dustNote(market: Market, order: MarketOrder, { venue, paid, fee, received }: VenueQuote): string[] {
  const dust = venue === 'book' ? order.amount - (isExactInput(order) ? paid - fee : received) : 0n;
  return dust > 0n ? [`${amountText(dust, market[order.unit])} of it is too little for the book to trade.`] : [];
}

function describe(
  market: Market,
  order: MarketOrder,
  quote: VenueQuote,
  attempts: Attempt[],
  reference?: Price,
): OrderWording {
  const { side, amount, unit, slippageBps } = order;
  const size =
    unit === 'base'
      ? amountText(amount, market.base)
      : `${tokenText(market.base)} for ${amountText(amount, market.quote)}`;
  const slippage = `${slippageBps / 100}% slippage`;
  const limit = isExactInput(order)
    ? { label: `Least received (${slippage})`, value: amountText(quote.leastReceived, boughtToken(market, side)) }
    : { label: `Most paid (${slippage})`, value: amountText(quote.mostPaid, paidToken(market, side)) };
  const worstPrice = tradePrice(market, side, quote.mostPaid, quote.leastReceived);
  return {
    title: `${SIDE_NAMES[side]} ${size} at market`,
    summary: [
      { label: 'Route', value: VENUE_NAMES[quote.venue] },
      ...attempts.filter(({ venue }) => venue !== quote.venue).map((other) => compareWith(order, quote, other)),
      limit,
      { label: 'Price impact', value: formatPercent(quote.impact) },
    ],
    notes: ['It fills whole within the slippage limit, or not at all.', ...dustNote(market, order, quote)],
    confirmation: badPriceConfirmation(market, side, worstPrice, reference),
  };
}

async function planSwap(
  { client }: Sources,
  signer: Signer,
  { pool, swap, averagePrice }: Extract<VenueQuote, { venue: 'pool' }>,
  wording: OrderWording,
): Promise<Plan> {
  const { network } = pool;
  const { account } = signer;
  const { block, order } = swap;
  const token = paidToken(pool, order.side);
  const spender = network.uniswapV3.swapRouter;
  const [approvals, deadline] = await Promise.all([
    approvalSteps(
      client,
      signer,
      { network, token, spender, spenderName: 'the Uniswap router', amount: swap.mostPaid },
      block,
    ),
    readDeadline(client, network, block),
    checkBalance(client, { network, account, block }, token, swap.paid),
  ]);
  return {
    ...wording,
    network,
    account,
    block,
    summary: [
      ...wording.summary,
      { label: 'Average price', value: priceText(averagePrice, pool) },
      { label: `Pool fee (${pool.fee / 10_000}%)`, value: amountText(swap.fee, token) },
    ],
    notes: [...wording.notes, DEADLINE_NOTE],
    warnings: unlistedWarnings(pool),
    steps: [...approvals, swapStep(pool, account, swap, deadline)],
    changes: [
      { token, amount: -swap.paid },
      { token: boughtToken(pool, order.side), amount: swap.received },
    ],
    outcome: 'filled',
    addsRisk: true,
  };
}

/** A market order on a book market, by the better of book and pool unless told which; a swap on a pool market. */
export async function buildMarketOrder(
  sources: Sources,
  market: Market,
  signer: Signer,
  order: MarketOrder & { route?: RouteChoice },
): Promise<Plan> {
  const attempts = await quoteMarketOrder(sources, market, order, signer);
  const { quote, error } = chooseRoute(order.side, attempts, order.route ?? 'best');
  if (!quote) throw error;
  const onBook = attempts.find((attempt) => attempt.quote?.venue === 'book')?.quote;
  const reference =
    market.kind === 'book' && onBook?.venue === 'book'
      ? await readMarketPrice(sources, market, order.side, onBook.context.book)
      : quote.marketPrice;
  const wording = describe(market, order, quote, attempts, reference);
  if (quote.venue === 'pool') return planSwap(sources, signer, quote, wording);
  if (market.kind !== 'book') throw new Error('Only a book market is quoted on the book.');
  return planOrder(sources.client, market, signer, { ...quote.context, draft: quote.draft }, wording);
}
