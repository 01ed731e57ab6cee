import { erc20Abi, parseAbi, type Address } from 'viem';
import { amountToNumber } from '@/lib/amounts/price';
import { sum } from '@/lib/amounts/search';
import { marketAbi } from '@/lib/book/abi';
import { readOrderBook } from '@/lib/book/read-book';
import type { Offer } from '@/lib/book/types';
import { bookMarket } from '@/lib/networks/markets';
import type { Pool, Token } from '@/lib/networks/types';
import { read, tryRead } from '@/lib/pools/batch';
import { dollarOf, readDollarPrices } from '@/lib/pools/dollars';
import { readPairPools } from '@/lib/pools/identify';
import { sameToken } from '@/lib/pools/pool';
import { readDeposits, readHoldings, readPoolState } from '@/lib/pools/state';
import { sideOf } from '@/lib/pools/tokens';
import type { Subject } from './calls';
import type { TokenMarket } from './types';

export const bookAbi = parseAbi([
  'function buy(uint256 id, uint256 amount) returns (bool)',
  'function getFeeTo() view returns (address)',
]);

/** A market, with what it takes to trade on it. */
export type FoundMarket = TokenMarket & {
  /** The contract that keeps its tokens, and how much it has of the token and of the quote. */
  custodian: Address;
  held: bigint;
  quoteHeld: bigint;
  /** Dollars for one whole quote token. */
  quotePrice?: number;
} & ({ pool: Pool } | { pool?: undefined; asks: Offer[]; bid?: Bid });

/** The best bid that is more than dust, everyone whom a seller pays, and the fees on top in units of 1/100,000. */
export interface Bid extends Offer {
  payees: Address[];
  fees: bigint;
}

/** A sale that brings fewer units than this could fail from rounding alone. */
export const LEAST_PROCEEDS = 10_000n;

const VENUE_OF = { 2: 'uniswap-v2', 3: 'uniswap-v3', 4: 'uniswap-v4' } as const;

async function findPools(subject: Subject, quote: Token): Promise<FoundMarket[]> {
  const { network, token, block } = subject;
  // WETH's pools include V4's of native ether, which hold none of it.
  const pools = (await readPairPools(subject, token, quote, block)).filter(({ token0, token1 }) =>
    [token0, token1].some((each) => sameToken(each, token)),
  );
  return Promise.all(
    pools.map(async (pool) => {
      const state = await readPoolState(subject, pool, block);
      // A deserted V3 pool still holds uncollected fees. Its swaps fail, which must not be blamed on the token.
      const deserted = pool.version === 3 && state.liquidity === 0n;
      const holdings = await (deserted ? readDeposits : readHoldings)(subject, pool, state, block);
      const side = sideOf(network, pool, token);
      const [held = 0n, quoteHeld = 0n] = side === 0 ? holdings : [holdings[1], holdings[0]];
      const custodian = pool.version === 4 ? network.uniswapV4.poolManager : pool.id;
      return { venue: VENUE_OF[pool.version], id: pool.id, quote, pool, custodian, held, quoteHeld };
    }),
  );
}

async function describeBid(subject: Subject, address: Address, bid: Offer): Promise<Bid> {
  const { block } = subject;
  const [recipient, feeTo, protocolFee, makerRebate] = await Promise.all([
    read(subject, block, { address, abi: marketAbi, functionName: 'getRecipient', args: [bid.id] }),
    read(subject, block, { address, abi: bookAbi, functionName: 'getFeeTo' }),
    read(subject, block, { address, abi: marketAbi, functionName: 'getFeeBPS' }),
    read(subject, block, { address, abi: marketAbi, functionName: 'makerFee' }),
  ]);
  return { ...bid, payees: [...new Set([recipient, bid.owner, feeTo])], fees: protocolFee + makerRebate };
}

async function findBook(subject: Subject, quote: Token): Promise<FoundMarket[]> {
  const { client, network, token, block } = subject;
  const address = network.book;
  if (!address) return [];
  const count = (sold: Token, wanted: Token): Promise<bigint> =>
    read(subject, block, {
      address,
      abi: marketAbi,
      functionName: 'getOfferCount',
      args: [sold.address, wanted.address],
    });
  if (sum(await Promise.all([count(token, quote), count(quote, token)])) === 0n) return [];
  const { asks, bids } = await readOrderBook(client, bookMarket(network, token, quote), block);
  const best = bids.find(({ quoteAmount }) => quoteAmount >= LEAST_PROCEEDS);
  const bid = best && (await describeBid(subject, address, best));
  const held = sum(asks.map(({ baseAmount }) => baseAmount));
  const quoteHeld = sum(bids.map(({ quoteAmount }) => quoteAmount));
  return [{ venue: 'book', id: address, quote, custodian: address, held, quoteHeld, asks, bid }];
}

/** The token's pools and books against every listed token that hold anything, deepest first. */
export async function findMarkets(subject: Subject): Promise<FoundMarket[]> {
  const quotes = subject.network.tokens.filter((quote) => !sameToken(quote, subject.token));
  const found = await Promise.all(quotes.flatMap((quote) => [findPools(subject, quote), findBook(subject, quote)]));
  const markets = found.flat().filter(({ held, quoteHeld }) => held > 0n || quoteHeld > 0n);
  const prices = await readDollarPrices(subject, [...new Set(markets.map(({ quote }) => quote))], subject.block);
  return markets
    .map((market) => {
      const quotePrice = prices(market.quote);
      const liquidity = quotePrice && quotePrice * amountToNumber(market.quoteHeld, market.quote.decimals);
      return { ...market, quotePrice, liquidity };
    })
    .sort((a, b) => (b.liquidity ?? 0) - (a.liquidity ?? 0));
}

/** The richest in `quote` of some contracts that can spare it without upsetting the market under test. */
export async function findDonor(subject: Subject, { quote, custodian }: FoundMarket): Promise<Address | undefined> {
  const { network, block } = subject;
  const partners = network.tokens.filter((each) => each.address === network.weth || each === dollarOf(network));
  const pools = (await Promise.all(partners.map((other) => readPairPools(subject, quote, other, block)))).flat();
  // Only a V2 pair goes by its whole balance.
  const candidates = pools.flatMap(({ version, id }) =>
    version === 4 || (version === 2 && id === custodian) ? [] : id,
  );
  const holders = await Promise.all(
    [...candidates, network.uniswapV4.poolManager, network.book ?? []].flat().map(async (address) => {
      const call = { address: quote.address, abi: erc20Abi, functionName: 'balanceOf', args: [address] } as const;
      return { address, balance: (await tryRead(subject, block, call)) ?? 0n };
    }),
  );
  const [richest] = holders.sort((a, b) => Number(b.balance - a.balance));
  return richest?.balance ? richest.address : undefined;
}
