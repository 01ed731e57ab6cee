import type { PlannedBlock } from '../chain/timeline';
import { SECONDS_PER_BLOCK, type Deployment } from '../deploy/deploy';
import { sqrtPriceAt } from '../deploy/uniswap-v3';
import { poolHistory } from '../pools/activity';
import { STARTING_PRICES } from '../pools/catalogue';
import { POSITIONS_AGE, walletPositions } from '../pools/wallet-positions';
import type { Scenario } from '../scenario';
import { openingQuotes } from './crowd';
import { CHARACTERS, OUTWARD, simulatedMarkets, type SimulatedMarket } from './markets';
import { meet, swapTo, together, type Move } from './moves';
import { Random } from './random';
import { PriceWalk } from './walk';

const HOUR = 3600;

/** First one block an hour, then blocks as on Ethereum: the 24-hour window is full across a screen of 5m candles. */
const SPARSE_BLOCKS = 30 * 24;
const DENSE_BLOCKS = 11_200;
const LAST_BLOCK = SPARSE_BLOCKS + DENSE_BLOCKS - 1;

/** The deployment takes the block before. */
const FIRST_NUMBER = 2;
const SEED = 129;
const LIQUIDITY = 10n ** 18n;

/** A sparse block trades at this many moments of its hour, so that its candle has a body. */
const MOMENTS_PER_SPARSE_BLOCK = 2;

/** WBTC and KRILL trade once for this many trades of WETH. */
const SIDE_MARKETS_TRADE_EVERY = 4;

/** With `thin`, a trade this many blocks before the end is kept for sure, and older ones ever less often. */
const THIN_HORIZON = 100;

/** A market at one moment. `seconds` is the time since the moment before. */
interface Moment {
  block: number;
  seconds: number;
  price: number;
  activity: number;
}

/** Each market's past, ending at its starting price. Blocks are counted from 0. */
function walkBack(symbol: SimulatedMarket['symbol']): Moment[] {
  const character = CHARACTERS[symbol];
  const random = new Random(SEED * 1000 + Object.keys(CHARACTERS).indexOf(symbol));
  const walk = new PriceWalk(random, character.price, character.volatility);
  const moments: Moment[] = [];
  for (let block = 0; block < SPARSE_BLOCKS + DENSE_BLOCKS; block++) {
    const [count, seconds] =
      block < SPARSE_BLOCKS ? [MOMENTS_PER_SPARSE_BLOCK, HOUR / MOMENTS_PER_SPARSE_BLOCK] : [1, SECONDS_PER_BLOCK];
    for (let moment = 0; moment < count; moment++) {
      walk.advance(seconds);
      moments.push({ block, seconds, price: walk.price, activity: walk.activity });
    }
  }
  return moments.map((moment) => ({ ...moment, price: (moment.price * character.price) / walk.price }));
}

function secondsAfterFirst(block: number): number {
  const sparse = Math.min(block, SPARSE_BLOCKS - 1);
  return sparse * HOUR + (block - sparse) * SECONDS_PER_BLOCK;
}

/** The share of dense blocks with a trade. Transactions are what takes time, so most go where charts open. */
function busyShare(block: number): number {
  const age = LAST_BLOCK - block;
  return age < 4000 ? 0.32 : age < 8000 ? 0.1 : 0.05;
}

/** Fairly evenly spread, since a long pause would leave a gap between two candles. */
function chooseBusyBlocks(random: Random): Set<number> {
  const busy = new Set([LAST_BLOCK]);
  for (
    let block = 0;
    block < LAST_BLOCK;
    block += block < SPARSE_BLOCKS ? 1 : (0.5 + random.uniform()) / busyShare(block)
  ) {
    busy.add(Math.floor(block));
  }
  return busy;
}

/** The books stay empty between trades, which keeps blocks cheap, and are filled in the last block. */
function planHistory(deployment: Deployment, firstTime: number, thin: boolean): PlannedBlock[] {
  const random = new Random(SEED);
  const { makers, takers } = deployment.traders;
  const busy = chooseBusyBlocks(random);
  const plans = Array.from({ length: LAST_BLOCK + 1 }, (): (() => Move)[] => []);
  const fairPrices = new Map([...busy].sort((a, b) => a - b).map((block) => [block, { ...STARTING_PRICES }]));

  for (const market of simulatedMarkets(deployment.tokens)) {
    const { gap, pace, tradeValue } = market.character;
    const isMain = market.symbol === 'WETH';
    let [lastPrice, quietSeconds, chances] = [0, 0, 0];

    for (const { block, seconds, price, activity } of walkBack(market.symbol)) {
      quietSeconds += seconds;
      const fair = fairPrices.get(block);
      if (!fair) continue;
      fair[market.symbol] = price;
      const isTurn = (every: number) => chances % every === 0 || block === LAST_BLOCK;
      chances++;
      if (isMain && (block >= SPARSE_BLOCKS || isTurn(2)))
        plans[block]?.push(() => swapTo(deployment, sqrtPriceAt(price)));
      if (!isMain && !isTurn(SIDE_MARKETS_TRADE_EVERY)) continue;
      if (thin && !random.chance(THIN_HORIZON / (LAST_BLOCK + 1 - block))) continue;

      // Takers mostly push the way the price has gone.
      const side = price > lastPrice === random.chance(0.8) ? 'ask' : 'bid';
      const ticks = Math.round(market.ticksAt(price) + OUTWARD[side] * gap * random.uniform());
      // A trade stands for all the time since the one before, at about the rate of live trading, so volume is level.
      const value = random.size(tradeValue * pace * activity * quietSeconds);
      const terms = market.terms(side, ticks, market.lotsWorth(value, ticks));
      const [taker, maker] = [random.pick(takers), random.pick(makers)];
      plans[block]?.push(() => meet(taker, maker, terms));
      [lastPrice, quietSeconds] = [price, 0];
    }
  }
  const poolMoves = poolHistory(deployment.tokens);
  for (const [block, prices] of fairPrices) {
    plans[block]?.push(...poolMoves({ age: secondsAfterFirst(LAST_BLOCK) - secondsAfterFirst(block), prices }));
  }
  plans[LAST_BLOCK]?.push(...openingQuotes(deployment, random).map((move) => () => move));

  const [positionsBlock, pricesThen = STARTING_PRICES] =
    [...fairPrices].find(([block]) => (LAST_BLOCK - block) * SECONDS_PER_BLOCK <= POSITIONS_AGE) ?? [];

  return plans.flatMap((plan, block) => {
    if (plan.length === 0) return [];
    const transactions = () => [
      together(plan.map((encode) => encode())),
      ...(block === positionsBlock ? walletPositions(deployment.tokens, pricesThen) : []),
    ];
    return { number: FIRST_NUMBER + block, timestamp: firstTime + secondsAfterFirst(block), transactions };
  });
}

/**
 * The same history every time, moved so that it ends at `endTime`.
 * @param thin Far fewer old trades on the book, for a build of the market that never reuses its storage.
 */
export function simulatedScenario(endTime: number, thin = false): Scenario {
  const timestamp = endTime - secondsAfterFirst(LAST_BLOCK);
  const [first] = walkBack('WETH');
  return {
    mode: 'simulation',
    label: 'Seeding a month of trading',
    firstBlock: { number: FIRST_NUMBER, timestamp },
    pool: { sqrtPriceX96: sqrtPriceAt((first?.price ?? CHARACTERS.WETH.price) * 1.001), liquidity: LIQUIDITY },
    etherPrice: STARTING_PRICES.WETH,
    plan: (deployment) => planHistory(deployment, timestamp, thin),
  };
}
