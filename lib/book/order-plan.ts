import type { Client } from 'viem';
import { formatPercent } from '@/lib/amounts/format';
import { priceOf } from '@/lib/amounts/price';
import { sum } from '@/lib/amounts/search';
import type { BookMarket } from '@/lib/networks/types';
import { approvalSteps } from '@/lib/transactions/approvals';
import { checkBalance } from '@/lib/transactions/balances';
import type { Plan, Signer } from '@/lib/transactions/plan';
import { amountText, countText, priceText } from '@/lib/transactions/text';
import { boughtToken, paidToken, unlistedWarnings } from '@/lib/transactions/trade';
import { restingRebate, type Draft } from './draft';
import { FEE_UNIT, gives } from './matching';
import { draftSteps } from './steps';
import type { BookTerms } from './types';

/** What one kind of order has to say for itself. The lines that every order has are added after it. */
export type OrderWording = Pick<Plan, 'title' | 'summary' | 'notes'> & Partial<Pick<Plan, 'warnings' | 'confirmation'>>;

const rateText = (rate: bigint): string => formatPercent(Number(rate) / Number(FEE_UNIT), { decimals: 3 });

function outcomeLines(market: BookMarket, terms: BookTerms, draft: Draft): Plan['summary'] {
  const { side, fills, rested, baseFilled, quoteFilled } = draft;
  const lines: Plan['summary'] = [];
  if (fills.length > 0) {
    lines.push(
      { label: `Fills now, from ${countText(fills.length, 'offer')}`, value: amountText(baseFilled, market.base) },
      { label: 'Average price', value: priceText(priceOf(market, baseFilled, quoteFilled), market) },
      {
        label: `Taker fees (${rateText(terms.protocolFee + terms.makerRebate)})`,
        value: amountText(draft.fees, paidToken(market, side)),
      },
    );
  }
  if (rested.length > 0) {
    lines.push(
      { label: 'Rests on the book', value: amountText(sum(rested.map(({ baseAmount }) => baseAmount)), market.base) },
      {
        label: `Rebate if it fills (${rateText(terms.makerRebate)})`,
        value: amountText(restingRebate(terms, draft), boughtToken(market, side)),
      },
    );
  }
  return lines;
}

/** Checks the balance, and adds approvals, transactions and figures to a draft. */
export async function planOrder(
  client: Client,
  market: BookMarket,
  signer: Signer,
  { draft, terms }: { draft: Draft; terms: BookTerms },
  wording: OrderWording,
): Promise<Plan> {
  const { network } = market;
  const { account } = signer;
  const { block } = draft.book;
  const token = paidToken(market, draft.side);
  const spending = { network, token, spender: market.address, spenderName: 'the order book', amount: draft.allowance };
  const [approvals] = await Promise.all([
    approvalSteps(client, signer, spending, block),
    checkBalance(client, { network, account, block }, token, draft.spend - sum(draft.cancelled.map(gives))),
  ]);
  const selfTrade = `This trades with ${countText(draft.ownFills.length, 'order')} of your own, and still pays the protocol fee.`;
  const escrow = `The book holds ${amountText(sum(draft.rested.map(gives)), token)} until it fills or you cancel.`;
  return {
    ...wording,
    network,
    account,
    block,
    summary: [...wording.summary, ...outcomeLines(market, terms, draft)],
    notes: [...(draft.rested.length > 0 ? [escrow] : []), ...wording.notes],
    warnings: [...unlistedWarnings(market), ...(wording.warnings ?? []), ...(draft.ownFills.length ? [selfTrade] : [])],
    steps: [...approvals, ...draftSteps(market, account, draft)],
    changes: [
      { token: market.base, amount: draft.baseChange },
      { token: market.quote, amount: draft.quoteChange },
    ],
    outcome: 'filled',
    replaces: draft.cancelled.map(({ id }) => id),
    addsRisk: true,
  };
}
