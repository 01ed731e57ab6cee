import { setTimeout } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { MarketHistory } from '@/lib/analytics/market-history';
import { MovingAverage } from '@/lib/analytics/moving-average';
import { watchOrderBook } from '@/lib/book/watch-book';
import { watchMakerFills } from '@/lib/book/watch-maker-fills';
import { watchOpenOrders } from '@/lib/book/watch-orders';
import { watchRecentFills } from '@/lib/markets/account-fills';
import { openTradeFeed } from '@/lib/markets/trade-feed';
import { createSources } from '@/lib/sources/sources';
import { CANDLE_SECONDS, firstDifference, readTruth, WINDOWS } from './truth';

/** The product's waits, shortened so that a test meets many of them. */
const QUICK = {
  timeout: 3_000,
  backoff: 10,
  maxBackoff: 100,
  poll: 60,
  silence: 200,
  subgraphPoll: 500,
  bookRead: 10,
};

export const quickSources = (network, options = {}) =>
  createSources(network, { WebSocket, ...options, timing: { ...QUICK, ...options.timing } });

export function memoryCache() {
  const entries = new Map();
  return { entries, read: async (key) => entries.get(key), write: async (key, text) => void entries.set(key, text) };
}

/** A feed applied as the chart's worker applies it. `broken` lists the events that broke the stream's contract. */
export function openChart(sources, market, options = {}) {
  const history = new MarketHistory(market);
  const chart = { history, trades: [], events: {}, broken: [], statuses: [] };

  function check(event) {
    const { head, coverage } = history;
    const { trades = [] } = event;
    const position = ({ block, logIndex }) => block * 2 ** 20 + logIndex;
    const within = (low, high) => trades.every(({ block }) => block >= low && block <= high);
    if (trades.some((trade, index) => index > 0 && position(trade) <= position(trades[index - 1]))) return false;
    if (event.type === 'older') return within(event.coverage.fromBlock, coverage.fromBlock - 1);
    if (event.type === 'newer') return event.head.block > head.block && within(head.block + 1, event.head.block);
    return event.type === 'start' || (event.head.block < head.block && event.head.block >= coverage.fromBlock - 1);
  }

  function onEvent(event) {
    if (!check(event)) chart.broken.push(`${event.type} at block ${history.head.block}`);
    chart.events[event.type] = (chart.events[event.type] ?? 0) + 1;
    history.apply(event);
    if (event.type === 'start') chart.trades = [];
    if (event.type === 'older') chart.trades = [...event.trades, ...chart.trades];
    if (event.type === 'newer') chart.trades.push(...event.trades);
    if (event.type === 'rewind') chart.trades = chart.trades.filter(({ block }) => block <= event.head.block);
  }

  const feed = openTradeFeed(sources, market, { ...options, onEvent });
  feed.status.subscribe(() => chart.statuses.push(feed.status.get()));
  const averages = new Map();
  function average(window) {
    if (averages.get(window)?.table !== history.table)
      averages.set(window, new MovingAverage(history.table, { window, mode: 'blocks' }));
    const { count, mean } = averages.get(window).at(history.head.block, history.coverage);
    return { count, mean };
  }

  const view = () => ({
    head: history.head.block,
    trades: chart.trades,
    candles: CANDLE_SECONDS.map((seconds) => history.candles(seconds).map(({ block, ...candle }) => candle)),
    averages: WINDOWS.map(average),
  });
  return Object.assign(chart, { feed, view });
}

/** All that a trade page and a pool page follow, with their whole history. */
export function openScreen(world, network, options = {}) {
  const sources = quickSources(network, options);
  const [chart, poolChart] = [world.book, world.pool].map((market) => openChart(sources, market));
  const book = watchOrderBook(sources, world.book);
  const orders = watchOpenOrders(sources, world.book, world.me, book);
  const fills = watchRecentFills(sources, world.book, world.me);
  const announced = [];
  watchMakerFills(sources, world.book.address, world.me, (fill) => announced.push(fill));
  const loaded = Promise.all([chart, poolChart].map(({ feed }) => feed.extend({ fromBlock: 0 })));

  function difference(truth) {
    const [broken] = [...chart.broken, ...poolChart.broken];
    if (broken) return `a feed broke its contract: ${broken}`;
    const statuses = [chart.feed.status, poolChart.feed.status, book, orders, fills].map((store) => store.get());
    const troubled = statuses.find(({ state, incomplete }) => state !== 'live' || incomplete);
    if (troubled) return `still ${troubled.state}: ${troubled.reason ?? troubled.incomplete}`;
    const [bookData, ordersData, fillsData] = [book, orders, fills].map((watch) => watch.get().data);
    return firstDifference(
      { chart: chart.view(), poolChart: poolChart.view(), book: bookData, orders: ordersData, fills: fillsData },
      truth,
    );
  }

  return {
    ...{ sources, chart, poolChart, book, orders, fills, announced, loaded },
    /** Waits until all is live and equals a fresh read of the chain. Throws with the difference if it never does. */
    async settle(patience = 30_000) {
      const truth = await readTruth(world);
      for (const deadline = Date.now() + patience; difference(truth); await setTimeout(20)) {
        if (Date.now() > deadline) throw new Error(difference(truth));
      }
      return truth;
    },
    close() {
      for (const each of [chart.feed, poolChart.feed, book, orders, fills, sources]) each.close();
    },
  };
}
