import type { Random } from './random';

const HOUR = 3600;
const YEAR = 8760 * HOUR;

/** How long a trend, a spell of calm or frenzy, and a departure from the first price tend to last, in seconds. */
const MEMORY = { trend: 3 * HOUR, mood: 1.5 * HOUR, departure: 200 * HOUR };

/** A fair price: a random walk with passing trends, whose volatility comes in spells. */
export class PriceWalk {
  #logChange = 0;
  #trend = 0;
  #mood = 0;

  /** @param volatility Yearly, so 0.5 is 50%. */
  constructor(
    private readonly random: Random,
    private readonly firstPrice: number,
    private readonly volatility: number,
  ) {}

  get price(): number {
    return this.firstPrice * Math.exp(this.#logChange);
  }

  /** How busy the market is, around 1. */
  get activity(): number {
    return Math.exp(0.45 * this.#mood);
  }

  advance(seconds: number): void {
    this.#trend = this.#wander(this.#trend, seconds / MEMORY.trend);
    this.#mood = this.#wander(this.#mood, seconds / MEMORY.mood);
    const noise = this.random.normal() * Math.sqrt(seconds * this.activity);
    const drift = (0.6 * this.#trend * seconds) / Math.sqrt(MEMORY.trend);
    const pullBack = (this.#logChange * seconds) / MEMORY.departure;
    this.#logChange += (this.volatility * (noise + drift)) / Math.sqrt(YEAR) - pullBack;
  }

  /** One step of a value that keeps a mean of 0 and a variance of 1. */
  #wander(value: number, elapsed: number): number {
    const kept = Math.exp(-elapsed);
    return value * kept + Math.sqrt(1 - kept * kept) * this.random.normal();
  }
}
