import { zeroAddress, type Address, type Hash } from 'viem';
import type { Side } from '@/lib/analytics/types';
import type { BookMarket } from '@/lib/networks/types';
import type { BlockRef } from '@/lib/sources/headers';
import { word } from '@/lib/sources/logs';
import { mapFew } from '@/lib/sources/task';
import { findOutage, toReadError, type NodeClient } from '@/lib/sources/viem-client';
import { marketAbi, routerAbi } from './abi';
import { toAmounts } from './events';
import { readOwners } from './owners';
import type { BookTerms, Offer, OrderBook } from './types';
import { walkOffersCode } from './walk-offers';

/** `[pay_amt, buy_amt, id]`, as the router gives them. */
type Row = readonly [bigint, bigint, bigint];

interface Reader {
  client: NodeClient;
  market: BookMarket;
  blockHash: Hash;
}

/** Small enough for any node's gas cap, and to be encoded without holding up a frame. */
const CALLS_PER_REQUEST = 250;
/** The router spends 19,000 gas an offer, so above this it is likely to be refused. */
const ROUTER_OFFERS = 1_000;

async function inBatches<R>(ids: bigint[], read: (batch: bigint[]) => Promise<R[]>): Promise<R[]> {
  const batches = Array.from({ length: Math.ceil(ids.length / CALLS_PER_REQUEST) }, (_, index) =>
    ids.slice(index * CALLS_PER_REQUEST, (index + 1) * CALLS_PER_REQUEST),
  );
  return (await mapFew(batches, read)).flat();
}

function callEach<Name extends 'getOffer' | 'getOwner' | 'getRecipient'>(
  { market, blockHash }: Reader,
  functionName: Name,
  ids: bigint[],
) {
  const contracts = ids.map((id) => ({ address: market.address, abi: marketAbi, functionName, args: [id] }) as const);
  return { contracts, blockHash, allowFailure: false, batchSize: 0 } as const;
}

async function walkSide(reader: Reader, pay: Address, buy: Address): Promise<Row[]> {
  const { client, market, blockHash } = reader;
  const ids = [
    await client.readContract({
      address: market.address,
      abi: marketAbi,
      functionName: 'getBestOffer',
      args: [pay, buy],
      blockHash,
    }),
  ];
  for (let last = ids.at(-1); last; last = ids.at(-1)) {
    const { data } = await client.call({ data: walkOffersCode(market.address, last), blockHash });
    if (!data) throw new Error('The node gave no answer for the list of offers.');
    for (let index = 0; 2 + index * 64 < data.length; index++) ids.push(BigInt(word({ data }, index)));
  }
  return inBatches(ids.slice(0, -1), async (batch) => {
    const offers = await client.multicall(callEach(reader, 'getOffer', batch));
    return offers.map(([payAmount, , buyAmount], index): Row => [payAmount, buyAmount, batch[index] ?? 0n]);
  });
}

async function readRows(reader: Reader, useRouter: boolean): Promise<readonly [readonly Row[], readonly Row[]]> {
  const { client, market, blockHash } = reader;
  const [base, quote, router] = [market.base.address, market.quote.address, market.network.bookRouter];
  if (router && useRouter) {
    try {
      return await client.readContract({
        address: router,
        abi: routerAbi,
        functionName: 'getBookFromPair',
        args: [base, quote],
        blockHash,
      });
    } catch (error) {
      // Running out of gas has many wordings, a bare revert and a timeout among them.
      if ((findOutage(error)?.kind ?? 'slow') !== 'slow') throw error;
    }
  }
  return Promise.all([walkSide(reader, base, quote), walkSide(reader, quote, base)]);
}

class MixedStates extends Error {}

async function readOffers(reader: Reader, block: number, earlier?: OrderBook): Promise<OrderBook> {
  const { client } = reader;
  const known = new Map([...(earlier?.asks ?? []), ...(earlier?.bids ?? [])].map((offer) => [offer.id, offer]));
  const [asks, bids] = await readRows(reader, known.size <= ROUTER_OFFERS);

  const newIds = [...asks, ...bids].map(([, , id]) => id).filter((id) => !known.has(id));
  const owners = await readOwners(newIds, (functionName, ids) =>
    inBatches(ids, (batch) => client.multicall(callEach(reader, functionName, batch))),
  );

  // What has not changed keeps its identity, so that nothing is drawn again for it.
  function toOffers(side: Side, rows: readonly Row[], before: Offer[] = []): Offer[] {
    const offers = rows.map(([pay, buy, id]): Offer => {
      const [old, amounts] = [known.get(id), toAmounts(side, pay, buy)];
      if (old?.baseAmount === amounts.baseAmount && old.quoteAmount === amounts.quoteAmount) return old;
      const owner = old?.owner ?? owners.get(id);
      // A node in a reorg, or anvil while it mines, can answer from another state, where the offer is not.
      if (!owner || owner === zeroAddress) throw new MixedStates(`The node gave no owner for offer ${id}.`);
      return { id, side, ...amounts, owner };
    });
    return offers.length === before.length && offers.every((offer, index) => offer === before[index]) ? before : offers;
  }
  return {
    block,
    bids: toOffers('buy', bids, earlier?.bids),
    asks: toOffers('sell', asks, earlier?.asks),
  };
}

/**
 * The whole book after one block, by default the latest. Every call names that block by its hash.
 * `earlier` must be the book at an ancestor of that block. It saves reading the owners of the offers that it holds.
 */
export async function readOrderBook(
  client: NodeClient,
  market: BookMarket,
  at?: number | bigint | BlockRef,
  earlier?: OrderBook,
): Promise<OrderBook> {
  try {
    const block =
      typeof at === 'object' ? at : await client.getBlock(at === undefined ? {} : { blockNumber: BigInt(at) });
    const read = (): Promise<OrderBook> =>
      readOffers({ client, market, blockHash: block.hash }, Number(block.number), earlier);
    return await read().catch((error: unknown) => (error instanceof MixedStates ? read() : Promise.reject(error)));
  } catch (error) {
    throw toReadError(error, 'The order book');
  }
}

/** The contract logs nothing when these change, so read them again before an order is built. */
export async function readBookTerms(client: NodeClient, market: BookMarket): Promise<BookTerms> {
  const contract = { address: market.address, abi: marketAbi } as const;
  try {
    const [protocolFee, makerRebate, minBase, minQuote] = await client.multicall({
      allowFailure: false,
      contracts: [
        { ...contract, functionName: 'getFeeBPS' },
        { ...contract, functionName: 'makerFee' },
        { ...contract, functionName: 'getMinSell', args: [market.base.address] },
        { ...contract, functionName: 'getMinSell', args: [market.quote.address] },
      ],
    });
    return { protocolFee, makerRebate, minBase, minQuote };
  } catch (error) {
    throw toReadError(error, "The market's fees and minimums");
  }
}
