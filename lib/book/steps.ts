import { encodeFunctionData, encodePacked, getAbiItem, keccak256, type Address, type Hex } from 'viem';
import { smaller } from '@/lib/amounts/search';
import type { Side } from '@/lib/analytics/types';
import type { BookMarket, Network } from '@/lib/networks/types';
import { eventFilter } from '@/lib/transactions/events';
import type { EventFilter, Step } from '@/lib/transactions/plan';
import { amountText, countText } from '@/lib/transactions/text';
import { boughtToken, paidToken } from '@/lib/transactions/trade';
import { marketAbi, marketEvents } from './abi';
import type { Draft } from './draft';
import { queuePlace, type BookCall, type NewOffer } from './matching';

/** Limits that hold for tokens that cost more than a minimal one. A simulation replaces them with measured ones. */
const GAS = { call: 60_000n, rest: 380_000n, fill: 190_000n, cancel: 160_000n, passOffer: 8_500n };

const MOST_SPARE_GAS = 10_000_000n;

type EventName = (typeof marketEvents)[number]['name'];

function marketEvent(market: Address, name: EventName, ...indexed: (Hex | bigint | null)[]): EventFilter {
  return eventFilter(market, getAbiItem({ abi: marketEvents, name }), ...indexed);
}

export function cancelStep(network: Network, market: Address, account: Address, ids: bigint[]): Step {
  return {
    transaction: {
      to: market,
      data: encodeFunctionData({ abi: marketAbi, functionName: 'batchCancel', args: [ids] }),
      value: 0n,
      estimatedGas: GAS.call + GAS.cancel * BigInt(ids.length),
      chainId: network.chainId,
      description: ids.length === 1 ? `Cancel order ${ids[0]}` : `Cancel ${countText(ids.length, 'order')}`,
    },
    // A batch is all or nothing, so one of its events proves it.
    proof: ids.slice(0, 1).map((id) => marketEvent(market, 'emitCancel', id, null, account)),
  };
}

type OrderCall = Exclude<BookCall, { name: 'batchCancel' }>;

function encode(market: BookMarket, side: Side, call: OrderCall): Hex {
  const [payGem, buyGem] = [paidToken(market, side).address, boughtToken(market, side).address];
  const columns = (offers: NewOffer[]) =>
    [
      offers.map(({ pay }) => pay),
      offers.map(() => payGem),
      offers.map(({ buy }) => buy),
      offers.map(() => buyGem),
    ] as const;
  const abi = marketAbi;
  switch (call.name) {
    case 'offer': {
      const args = [call.offer.pay, payGem, call.offer.buy, buyGem, call.hint, call.tolerance ?? false] as const;
      return encodeFunctionData({ abi, functionName: call.name, args });
    }
    case 'batchOffer':
      return encodeFunctionData({ abi, functionName: call.name, args: columns(call.offers) });
    case 'batchRequote': {
      const args = [call.quotes.map(({ id }) => id), ...columns(call.quotes.map(({ offer }) => offer))] as const;
      return encodeFunctionData({ abi, functionName: call.name, args });
    }
    case 'sellAllAmount':
      return encodeFunctionData({ abi, functionName: call.name, args: [payGem, call.pay, buyGem, call.least] });
    case 'buyAllAmount':
      return encodeFunctionData({ abi, functionName: call.name, args: [buyGem, call.buy, payGem, call.most] });
  }
}

function describe(market: BookMarket, side: Side, call: OrderCall): string {
  const paid = (amount: bigint): string => amountText(amount, paidToken(market, side));
  const bought = (amount: bigint): string => amountText(amount, boughtToken(market, side));
  switch (call.name) {
    case 'offer':
      return `Offer ${paid(call.offer.pay)} for ${bought(call.offer.buy)}`;
    case 'batchOffer':
      return `Place ${countText(call.offers.length, 'order')}`;
    case 'batchRequote':
      return call.quotes
        .map(({ id, offer }) => `Replace order ${id} with ${paid(offer.pay)} for ${bought(offer.buy)}`)
        .join('; ');
    case 'sellAllAmount':
      return `Trade ${paid(call.pay)} for at least ${bought(call.least)}`;
    case 'buyAllAmount':
      return `Trade at most ${paid(call.most)} for ${bought(call.buy)}`;
  }
}

function gasFor({ book, fills }: Draft, call: OrderCall): bigint {
  const unhinted = (offer: NewOffer): bigint => GAS.rest + GAS.passOffer * BigInt(queuePlace(book, offer));
  if (call.name === 'batchOffer') return call.offers.reduce((gas, offer) => gas + unhinted(offer), GAS.call);
  if (call.name === 'batchRequote') {
    return call.quotes.reduce((gas, { offer }) => gas + GAS.cancel + unhinted(offer), GAS.call);
  }
  return GAS.call + GAS.fill * BigInt(fills.length + 1) + (call.name === 'offer' ? GAS.rest : 0n);
}

export function draftSteps(market: BookMarket, account: Address, draft: Draft): Step[] {
  const { side } = draft;
  const gems = [paidToken(market, side).address, boughtToken(market, side).address] as const;
  const pair = keccak256(encodePacked(['address', 'address'], gems));
  // `emitTake` does not index the taker, but the fee that follows every fill does.
  const proof = [
    marketEvent(market.address, 'emitOffer', null, pair, account),
    marketEvent(market.address, 'emitFee', null, account),
  ];
  return draft.calls.map((call) => {
    if (call.name === 'batchCancel') return cancelStep(market.network, market.address, account, call.ids);
    const transaction = {
      to: market.address,
      data: encode(market, side, call),
      value: 0n,
      estimatedGas: gasFor(draft, call),
      chainId: market.network.chainId,
      description: describe(market, side, call),
    };
    // If the offer named as its hint is gone by then, the contract searches from the best one.
    const search = call.name === 'offer' ? GAS.passOffer * BigInt(queuePlace(draft.book, call.offer)) : 0n;
    return { transaction, proof, spareGas: smaller(search, MOST_SPARE_GAS) };
  });
}
