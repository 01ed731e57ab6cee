import type { QueryClient } from '@tanstack/react-query';
import { buildLadder, buildLimitOrder } from '@/lib/book/build-orders';
import { buildMarketOrder } from '@/lib/markets/build-market-order';
import type { RouteChoice } from '@/lib/markets/route';
import type { Market } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import type { Plan, Signer } from '@/lib/transactions/plan';
import type { TicketOrder } from './read-form';
import { withTokenChecks } from './token-query';

function buildOrder(
  sources: Sources,
  market: Market,
  signer: Signer,
  ticket: TicketOrder,
  route: RouteChoice,
): Promise<Plan> {
  if (ticket.kind === 'market') return buildMarketOrder(sources, market, signer, { ...ticket.order, route });
  if (market.kind !== 'book') throw new Error('A pool takes market orders only.');
  return ticket.kind === 'limit'
    ? buildLimitOrder(sources, market, signer, ticket.order)
    : buildLadder(sources, market, signer, ticket.order);
}

export function buildTicket(
  { sources, queries }: { sources: Sources; queries: QueryClient },
  market: Market,
  signer: Signer,
  ticket: TicketOrder,
  route: RouteChoice,
): Promise<Plan> {
  const building = buildOrder(sources, market, signer, ticket, route);
  return withTokenChecks(building, { queries, sources, market, side: ticket.order.side });
}
