const MINUTE_MS = 60_000;
const MOST_CLIENTS = 50_000;

export interface Allowance {
  allowed: boolean;
  remaining: number;
  /** Whole seconds until the client's minute is over. */
  resetSeconds: number;
}

/** Counts each client's requests in a minute that begins with the first of them. */
export class RateLimiter {
  /** In the order that the minutes began, so those that are over are always at the front. */
  private readonly minutes = new Map<string, { endsAt: number; used: number }>();

  constructor(
    private readonly perMinute: number,
    private readonly mostClients = MOST_CLIENTS,
  ) {}

  get clients(): number {
    return this.minutes.size;
  }

  take(client: string, requests = 1, now = performance.now()): Allowance {
    for (const [oldest, { endsAt }] of this.minutes) {
      // When full, forgetting the oldest lets one client off a little early; refusing newcomers would shut out all.
      const needsRoom = this.minutes.size >= this.mostClients && !this.minutes.has(client);
      if (endsAt > now && !needsRoom) break;
      this.minutes.delete(oldest);
    }
    const minute = this.minutes.get(client) ?? { endsAt: now + MINUTE_MS, used: 0 };
    this.minutes.set(client, minute);

    const allowed = minute.used + requests <= this.perMinute;
    if (allowed) minute.used += requests;
    const resetSeconds = Math.ceil(Math.min(minute.endsAt - now, MINUTE_MS) / 1000);
    return { allowed, remaining: this.perMinute - minute.used, resetSeconds };
  }
}
