import { parseUnits, type Address } from 'viem';
import type { DemoTokens, TokenSymbol } from '../deploy/tokens';

/** The side of a resting offer. */
export type BookSide = 'ask' | 'bid';

/** +1 where worse prices are higher. */
export const OUTWARD = { ask: 1, bid: -1 } as const;
export const SIDES = ['ask', 'bid'] as const;

interface Character {
  /** In USDC, when the demo starts. */
  price: number;
  volatility: number;
  /** Simulated prices are multiples of `tick`, and sizes of `lot`, so every amount is exact. */
  tick: string;
  lot: string;
  /** In ticks: between the fair price and the best quote, and between the first levels. */
  gap: number;
  /** The median live trade, in USDC. */
  tradeValue: number;
  /** The share of live blocks in which a taker turns up. */
  pace: number;
}

export const CHARACTERS = {
  WETH: {
    price: 2500,
    volatility: 0.5,
    tick: '0.1',
    lot: '0.001',
    gap: 2,
    tradeValue: 400,
    pace: 0.6,
  },
  WBTC: {
    price: 65_000,
    volatility: 0.4,
    tick: '1',
    lot: '0.0001',
    gap: 10,
    tradeValue: 600,
    pace: 0.2,
  },
  KRILL: {
    price: 3e-8,
    volatility: 1.3,
    tick: '0.00000000001',
    lot: '1000000',
    gap: 2,
    tradeValue: 60,
    pace: 0.2,
  },
} satisfies Partial<Record<TokenSymbol, Character>>;

/** Well above the market's minimum of about 5 USDC. */
const SMALLEST_VALUE = 20;

export type OfferTerms = readonly [payAmount: bigint, payToken: Address, buyAmount: bigint, buyToken: Address];

/** A book market as the simulated traders think of it: prices in ticks, and sizes in lots. */
export class SimulatedMarket {
  readonly character: Character;
  /** In base units of the base token. */
  readonly lot: bigint;
  readonly #base: Address;
  readonly #quote: Address;
  /** What one lot costs at a price of one tick, in base units of USDC. */
  readonly #tickValue: bigint;

  constructor(
    readonly symbol: keyof typeof CHARACTERS,
    tokens: DemoTokens,
  ) {
    const [base, USDC] = [tokens[symbol], tokens.USDC];
    this.character = CHARACTERS[symbol];
    this.lot = parseUnits(this.character.lot, base.decimals);
    this.#base = base.address;
    this.#quote = USDC.address;
    this.#tickValue =
      (this.lot * parseUnits(this.character.tick, 18 + USDC.decimals)) / 10n ** BigInt(18 + base.decimals);
  }

  /** Not rounded. */
  ticksAt(price: number): number {
    return price / Number(this.character.tick);
  }

  /** The price of anyone's offer, not rounded. */
  ticksOf(side: BookSide, payAmount: bigint, buyAmount: bigint): number {
    const [base, quote] = side === 'ask' ? [payAmount, buyAmount] : [buyAmount, payAmount];
    return Number(quote * this.lot) / Number(base * this.#tickValue);
  }

  /** The size that is worth about `value` USDC. */
  lotsWorth(value: number, ticks: number): number {
    const lotValue = ticks * Number(this.character.tick) * Number(this.character.lot);
    return Math.ceil(Math.max(value, SMALLEST_VALUE) / lotValue);
  }

  tokensOf(side: BookSide): readonly [payToken: Address, buyToken: Address] {
    return side === 'ask' ? [this.#base, this.#quote] : [this.#quote, this.#base];
  }

  terms(side: BookSide, ticks: number, lots: number): OfferTerms {
    const [base, quote] = [BigInt(lots) * this.lot, BigInt(lots) * BigInt(ticks) * this.#tickValue];
    return side === 'ask' ? [base, this.#base, quote, this.#quote] : [quote, this.#quote, base, this.#base];
  }
}

export function simulatedMarkets(tokens: DemoTokens): SimulatedMarket[] {
  return (['WETH', 'WBTC', 'KRILL'] as const).map((symbol) => new SimulatedMarket(symbol, tokens));
}
