import { parseAbi, parseEventLogs } from 'viem';
import { artifact } from '@/devnet/contracts/artifacts';
import { marketEvents } from '@/lib/book/abi';

// A fresh read of the chain that shares no code with lib/sources or lib/analytics.

export const WINDOWS = [5, 50, 300];
export const CANDLE_SECONDS = [60, 3600];

const swapEvent = parseAbi([
  'event Swap(address indexed sender, address indexed recipient, int256 amount0, int256 amount1, uint160 sqrtPriceX96, uint128 liquidity, int24 tick)',
]);
const size = (amount) => (amount < 0n ? -amount : amount);
const ratio = (numerator, denominator) => Number(`${(numerator * 10n ** 90n) / denominator}e-90`);
const at = (log) => ({ block: Number(log.blockNumber), logIndex: log.logIndex, time: Number(log.blockTimestamp) });
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function groupBy(items, key) {
  const groups = new Map();
  for (const item of items) groups.set(key(item), [...(groups.get(key(item)) ?? []), item]);
  return [...groups];
}

export function candlesOf(trades, seconds, { base, quote }) {
  return groupBy(trades, ({ time }) => time - (time % seconds)).map(([time, group]) => {
    const prices = group.map(({ price }) => price);
    const total = (field, { decimals }) =>
      ratio(
        group.reduce((sum, trade) => sum + trade[field], 0n),
        10n ** BigInt(decimals),
      );
    const [volume, quoteVolume] = [total('baseAmount', base), total('quoteAmount', quote)];
    return {
      time,
      open: prices[0],
      high: Math.max(...prices),
      low: Math.min(...prices),
      close: prices.at(-1),
      volume,
      quoteVolume,
    };
  });
}

function chartOf(trades, head, market) {
  const entries = groupBy(trades, ({ block }) => block).map(([block, group]) => [
    block,
    mean(group.map(({ price }) => price)),
  ]);
  const averages = WINDOWS.map((window) => {
    const inside = entries.filter(([block]) => block > head - window).map(([, entry]) => entry);
    return { count: inside.length, mean: inside.length > 0 ? mean(inside) : null };
  });
  return { head, trades, candles: CANDLE_SECONDS.map((seconds) => candlesOf(trades, seconds, market)), averages };
}

async function readEvents({ chain }, address, abi, head) {
  return parseEventLogs({ abi, logs: await chain.client.getLogs({ address, fromBlock: 0n, toBlock: BigInt(head) }) });
}

export async function readPoolTruth(world, market, head) {
  const { base, quote, baseIsToken0 } = market;
  const trades = (await readEvents(world, market.address, swapEvent, head)).map((log) => {
    const { amount0, amount1, sqrtPriceX96 } = log.args;
    const [baseIn, quoteIn] = baseIsToken0 ? [amount0, amount1] : [amount1, amount0];
    const [top, bottom] = baseIsToken0 ? [sqrtPriceX96 ** 2n, 2n ** 192n] : [2n ** 192n, sqrtPriceX96 ** 2n];
    const price = ratio(top * 10n ** BigInt(base.decimals), bottom * 10n ** BigInt(quote.decimals));
    return {
      ...at(log),
      price,
      baseAmount: size(baseIn),
      quoteAmount: size(quoteIn),
      side: quoteIn > 0n ? 'buy' : 'sell',
    };
  });
  return chartOf(trades, head, market);
}

async function readBook({ chain }, { base, quote }, head) {
  const survey = (args) =>
    chain.client.readContract({
      address: chain.deployment.traders.arbitrageur,
      abi: artifact('Trader').abi,
      functionName: 'survey',
      args,
    });
  const asks = (await survey([base.address, quote.address])).map(({ id, payAmount, buyAmount, owner }) => {
    return { id, side: 'sell', baseAmount: payAmount, quoteAmount: buyAmount, owner };
  });
  const bids = (await survey([quote.address, base.address])).map(({ id, payAmount, buyAmount, owner }) => {
    return { id, side: 'buy', baseAmount: buyAmount, quoteAmount: payAmount, owner };
  });
  return { block: head, bids, asks };
}

export async function readBookTrades(world, market, head) {
  const { base, quote } = market;
  const events = await readEvents(world, market.address, marketEvents, head);
  const takes = events
    .filter(({ eventName }) => eventName === 'emitTake')
    .map((log) => {
      const { id, maker, taker, pay_gem, take_amt, give_amt } = log.args;
      const buys = pay_gem.toLowerCase() === base.address.toLowerCase();
      const [baseAmount, quoteAmount] = buys ? [take_amt, give_amt] : [give_amt, take_amt];
      const closed = events.some(
        (end) =>
          /Delete|Cancel/.test(end.eventName) && end.args.id === id && end.transactionHash === log.transactionHash,
      );
      const shared = { ...at(log), baseAmount, quoteAmount, side: buys ? 'buy' : 'sell' };
      return { shared, offerId: BigInt(id), maker, taker, closed };
    });
  const scale = (token) => 10n ** BigInt(token.decimals);
  const trades = takes.map(({ shared }) => ({
    ...shared,
    price: ratio(shared.quoteAmount * scale(base), shared.baseAmount * scale(quote)),
  }));
  return { chart: chartOf(trades, head, market), events, takes };
}

/** `head` must be the chain's. */
export async function readBookTruth(world, market, head) {
  const { chart, events, takes } = await readBookTrades(world, market, head);
  const book = await readBook(world, market, head);
  const orders = [...book.bids, ...book.asks]
    .filter(({ owner }) => owner === world.me)
    .sort((a, b) => Number(b.id - a.id))
    .map((offer) => ({
      ...offer,
      filledBase: takes
        .filter(({ offerId }) => offerId === offer.id)
        .reduce((sum, { shared }) => sum + shared.baseAmount, 0n),
      placedAt: at(events.find(({ eventName, args }) => eventName === 'emitOffer' && BigInt(args.id) === offer.id))
        .time,
    }));
  const fills = takes.flatMap(({ shared, offerId, maker, taker, closed }) => [
    ...(maker === world.me
      ? [{ ...shared, offerId, closed, role: 'maker', side: shared.side === 'buy' ? 'sell' : 'buy' }]
      : []),
    ...(taker === world.me ? [{ ...shared, offerId, closed, role: 'taker' }] : []),
  ]);
  return { chart, book, orders, fills: fills.slice(-500) };
}

export async function readTruth(world) {
  const head = await world.height();
  return { ...(await readBookTruth(world, world.book, head)), poolChart: await readPoolTruth(world, world.pool, head) };
}

/** Where two values first differ, if they do. Numbers may differ by 1 part in 1e13. */
export function firstDifference(actual, expected, path = '') {
  if (typeof actual === 'number' && Math.abs(actual - expected) <= Math.abs(expected) * 1e-13) return undefined;
  if (!actual || !expected || typeof expected !== 'object') {
    const show = (value) => JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? `${part}` : part));
    return actual === expected
      ? undefined
      : `${path}: ${show(actual)?.slice(0, 300)} on screen, ${show(expected)?.slice(0, 300)} on chain`;
  }
  for (const key of new Set([...Object.keys(expected), ...Object.keys(actual)])) {
    const difference = firstDifference(actual[key], expected[key], `${path}.${key}`);
    if (difference) return difference;
  }
  return undefined;
}
