import type { Deployment } from '../deploy/deploy';
import { sqrtPriceAt } from '../deploy/uniswap-v3';
import { livePools } from '../pools/activity';
import { STARTING_PRICES } from '../pools/catalogue';
import { requote, type RestingOffer } from './makers';
import { SIDES, simulatedMarkets, type BookSide, type SimulatedMarket } from './markets';
import { swapTo, type Move } from './moves';
import type { Random } from './random';
import { takeOffers } from './takers';
import { PriceWalk } from './walk';

/** The share of blocks in which the pool is brought to the fair price. */
const POOL_PACE = 0.5;

export type ReadSide = (market: SimulatedMarket, side: BookSide) => Promise<RestingOffer[]>;

/** Full books around each market's starting price, or around `etherPrice` for WETH. */
export function openingQuotes({ tokens, traders }: Deployment, random: Random, etherPrice?: number): Move[] {
  return simulatedMarkets(tokens).flatMap((market) => {
    const fair = market.ticksAt((market.symbol === 'WETH' && etherPrice) || market.character.price);
    return SIDES.flatMap((side) => requote({ market, side, fair, offers: [] }, traders.makers, random));
  });
}

/** Decides what everyone does next from the books as they stand, so nothing that users do can put it out of step. */
export class Crowd {
  readonly #markets: { market: SimulatedMarket; walk: PriceWalk; noticed: Record<BookSide, bigint[]> }[];
  readonly #poolMoves: ReturnType<typeof livePools>;

  constructor(
    private readonly deployment: Deployment,
    private readonly random: Random,
  ) {
    this.#poolMoves = livePools(deployment.tokens);
    this.#markets = simulatedMarkets(deployment.tokens).map((market) => ({
      market,
      walk: new PriceWalk(random, market.character.price, market.character.volatility),
      noticed: { ask: [], bid: [] },
    }));
  }

  async turn(seconds: number, readSide: ReadSide): Promise<Move[]> {
    const { random, deployment } = this;
    const { makers, takers } = deployment.traders;
    // Every take comes before every quote, or a new quote could meet a stale one.
    const [takes, quotes]: [Move[], Move[]] = [[], []];
    const prices = { ...STARTING_PRICES };

    for (const { market, walk, noticed } of this.#markets) {
      walk.advance(seconds);
      prices[market.symbol] = walk.price;
      const { pace, tradeValue } = market.character;
      const takenSide = random.chance(pace * walk.activity) ? random.pick(SIDES) : undefined;

      for (const side of SIDES) {
        const view = { market, side, fair: market.ticksAt(walk.price), offers: await readSide(market, side) };
        const appetite = side === takenSide ? random.size(tradeValue) : 0;
        const taking = takeOffers(view, { takers, noticed: noticed[side], appetite }, random);
        noticed[side] = taking.noticed;
        takes.push(...taking.moves);
        quotes.push(...requote({ ...view, offers: taking.left }, makers, random));
      }
      if (market.symbol === 'WETH' && random.chance(POOL_PACE)) takes.push(swapTo(deployment, sqrtPriceAt(walk.price)));
    }
    return [...takes, ...quotes, ...this.#poolMoves(prices)];
  }
}
