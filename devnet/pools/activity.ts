import type { DemoTokens } from '../deploy/tokens';
import type { Move } from '../simulation/moves';
import { Random } from '../simulation/random';
import {
  concentrate,
  concentrateFirstPool,
  demoPools,
  fairPrice,
  junkPool,
  launch,
  MOST_LAUNCHES,
  openAtFairPrice,
  type DemoPool,
  type FairPrices,
} from './catalogue';
import { movePrice } from './moves';

const HOUR = 3600;

/** How long before the end of the history each thing happens, in hours. Storage slows every later block, so all are late. */
const AGES = { old: 8.5 * 24, young: 20, junk: 5, launches: [9, 3, 0.7] };
/** Seconds between a pool's swaps: closest where charts open. V2's are cheap enough to be made every hour before that. */
function paceOf({ version }: DemoPool, age: number): number {
  return age < 14 * HOUR ? 600 : version === 2 ? HOUR : 2.5 * HOUR;
}

/** The share of live blocks in which a pool is traded, and the blocks between two new pools. */
const LIVE_PACE = 0.12;
const LAUNCH_EVERY = 90;

/** A block of the history. `age` is in seconds before the last one. */
export interface PastBlock {
  age: number;
  prices: FairPrices;
}

/** Called for each block in order, it gives that block's moves. A move is encoded when its turn comes. */
export function poolHistory(tokens: DemoTokens): (block: PastBlock) => (() => Move)[] {
  const random = new Random(6);
  const pools = demoPools(tokens);
  const visits = new Map<DemoPool, { price: number; nextAge: number }>();
  const events = [
    { hours: AGES.junk, moves: () => junkPool(tokens) },
    ...AGES.launches.map((hours, count) => ({ hours, moves: (prices: FairPrices) => launch(tokens, count, prices) })),
    { hours: 0, moves: (prices: FairPrices) => concentrateFirstPool(tokens, prices) },
    { hours: 0, moves: (prices: FairPrices) => pools.flatMap((pool) => concentrate(pool, prices)) },
  ];
  let lastAge = Infinity;

  return ({ age, prices }) => {
    const isDue = (hours: number): boolean => age <= hours * HOUR && hours * HOUR < lastAge;
    const moves = pools.flatMap((pool): (() => Move)[] => {
      const opens = isDue(pool.young ? AGES.young : AGES.old);
      const last = visits.get(pool);
      if (!opens && age > (last?.nextAge ?? -1)) return [];
      const price = fairPrice(pool, prices);
      visits.set(pool, { price, nextAge: Math.max(0, age - paceOf(pool, age) * (0.5 + random.uniform())) });
      if (!last) return [() => openAtFairPrice(pool, prices)];
      // A small swap the other way comes first, so that the candle has a body.
      const feint = last.price * (last.price / price) ** (0.05 + 0.2 * random.uniform());
      return [() => movePrice(pool, feint), () => movePrice(pool, price)];
    });
    const rare = events.filter(({ hours }) => isDue(hours)).flatMap((event) => event.moves(prices));
    lastAge = age;
    return [...moves, ...rare.map((move) => () => move)];
  };
}

/** Every pool at once, for a replay, whose history is the first pool's alone. */
export function openAllPools(tokens: DemoTokens, prices: FairPrices): Move[] {
  const opened = demoPools(tokens).flatMap((pool) => [openAtFairPrice(pool, prices), ...concentrate(pool, prices)]);
  return [...opened, ...junkPool(tokens)];
}

/** Called for each live block, it keeps the pools near the fair prices, and opens a new one now and then. */
export function livePools(tokens: DemoTokens): (prices: FairPrices) => Move[] {
  const random = new Random(6);
  const pools = demoPools(tokens);
  let [turns, launches] = [0, AGES.launches.length];
  return (prices) => {
    const swaps = pools.filter(() => random.chance(LIVE_PACE)).map((pool) => movePrice(pool, fairPrice(pool, prices)));
    const launching = ++turns % LAUNCH_EVERY === 0 && launches < MOST_LAUNCHES;
    return launching ? [...swaps, ...launch(tokens, launches++, prices)] : swaps;
  };
}
