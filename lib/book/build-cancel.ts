import { zeroAddress, type Address, type Client } from 'viem';
import { getBlockNumber, multicall } from 'viem/actions';
import { priceOf } from '@/lib/amounts/price';
import { TidemarkError } from '@/lib/errors';
import { sameHex } from '@/lib/hex';
import type { BookMarket } from '@/lib/networks/types';
import type { BalanceChange, Plan, Step } from '@/lib/transactions/plan';
import { amountText, countText, priceText, SIDE_NAMES } from '@/lib/transactions/text';
import { marketAbi } from './abi';
import { readOwners } from './owners';
import { cancelStep } from './steps';

export interface OrderReference {
  market: BookMarket;
  id: bigint;
}

interface Refund extends BalanceChange {
  id: bigint;
  text: string;
}

/** Keeps a transaction well under a block's gas. */
const CANCELS_PER_TRANSACTION = 60;

export function cancelSteps({ network, address }: BookMarket, account: Address, ids: bigint[]): Step[] {
  return Array.from({ length: Math.ceil(ids.length / CANCELS_PER_TRANSACTION) }, (_, index) =>
    cancelStep(
      network,
      address,
      account,
      ids.slice(index * CANCELS_PER_TRANSACTION, (index + 1) * CANCELS_PER_TRANSACTION),
    ),
  );
}

function refundOf(
  { market, id }: OrderReference,
  [pay, payGem, buy, buyGem]: readonly [bigint, Address, bigint, Address],
): Refund {
  const sells = sameHex(payGem, market.base.address);
  const [token, wanted] = sells ? [market.base, market.quote] : [market.quote, market.base];
  if (!sameHex(payGem, token.address) || !sameHex(buyGem, wanted.address)) {
    throw new TidemarkError('ORDER_NOT_FOUND', `Order ${id} is not in the market ${market.id}.`);
  }
  const [base, quote] = sells ? [pay, buy] : [buy, pay];
  const price = priceText(priceOf(market, base, quote), market);
  return {
    id,
    token,
    amount: pay,
    text: `${SIDE_NAMES[sells ? 'sell' : 'buy']} ${amountText(base, market.base)} at ${price}`,
  };
}

function totalByToken(refunds: Refund[]): BalanceChange[] {
  const totals = new Map<string, BalanceChange>();
  for (const { token, amount } of refunds) {
    const key = token.address.toLowerCase();
    totals.set(key, { token, amount: amount + (totals.get(key)?.amount ?? 0n) });
  }
  return [...totals.values()];
}

/** Cancels orders in any markets of one network. One that has closed would revert the batch, so it is left out. */
export async function buildCancel(
  { client }: { client: Client },
  account: Address,
  references: OrderReference[],
): Promise<Plan> {
  const orders = [...new Map(references.map((order) => [order.id, order])).values()];
  const [first] = orders;
  if (!first) throw new TidemarkError('INVALID_INPUT', 'Name at least one order to cancel.');
  const { network, address } = first.market;
  const blockNumber = await getBlockNumber(client, { cacheTime: 0 });
  const options = { multicallAddress: network.multicall, blockNumber, allowFailure: false, batchSize: 16_000 } as const;
  const named = orders.map(({ id }) => id);
  const calls = <Name extends 'getOffer' | 'getOwner' | 'getRecipient'>(functionName: Name, ids: bigint[]) =>
    ids.map((id) => ({ address, abi: marketAbi, functionName, args: [id] as const }));
  const [offers, owners] = await Promise.all([
    multicall(client, { ...options, contracts: calls('getOffer', named) }),
    readOwners(named, (functionName, ids) => multicall(client, { ...options, contracts: calls(functionName, ids) })),
  ]);

  const refunds: Refund[] = [];
  const closed: bigint[] = [];
  for (const [index, order] of orders.entries()) {
    const [offer, owner = zeroAddress] = [offers[index], owners.get(order.id)];
    if (!offer || owner === zeroAddress) closed.push(order.id);
    else if (sameHex(owner, account)) refunds.push(refundOf(order, offer));
    else throw new TidemarkError('ORDER_REFUSED', `Order ${order.id} belongs to another account.`);
  }
  const gone = `${closed.length === 1 ? `Order ${closed[0]} has` : `Orders ${closed.join(', ')} have`} already been filled or cancelled`;
  if (refunds.length === 0) throw new TidemarkError('ORDER_NOT_FOUND', `${gone}.`);

  const ids = refunds.map(({ id }) => id);
  return {
    title: ids.length === 1 ? `Cancel order ${ids[0]}` : `Cancel ${countText(ids.length, 'order')}`,
    network,
    account,
    block: Number(blockNumber),
    summary: refunds.map(({ id, text }) => ({ label: `Order ${id}`, value: text })),
    notes: ids.length > 1 ? ['If one of these fills before this is mined, the contract cancels none of them.'] : [],
    warnings: closed.length > 0 ? [`${gone}, and ${closed.length === 1 ? 'is' : 'are'} left out.`] : [],
    steps: cancelSteps(first.market, account, ids),
    changes: totalByToken(refunds),
    outcome: 'cancelled',
    addsRisk: false,
  };
}
