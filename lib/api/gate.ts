import { TidemarkError } from '@/lib/errors';
import { clientOf } from './client';
import { failureResponse, type Handler } from './http';
import { admitOrigin } from './origins';
import { RateLimiter } from './rate-limiter';
import { readApiSettings, type ApiSettings } from './settings';
import { Turns } from './turns';

/** What every request passes before any work is done for it. */
export class Gate {
  constructor(
    readonly settings: ApiSettings,
    private readonly limiter = new RateLimiter(settings.requestsPerMinute),
    private readonly turns = new Turns(),
  ) {}

  /** Counts `requests` against the client, and answers with `handle` or with 429. */
  async limit(request: Request, handle: Handler, requests = 1): Promise<Response> {
    const { requestsPerMinute, trustedProxies } = this.settings;
    if (requestsPerMinute === 0) return handle(request);

    const { allowed, remaining, resetSeconds } = this.limiter.take(clientOf(request, trustedProxies), requests);
    const message = `A client may make ${requestsPerMinute} requests a minute. Try again in ${resetSeconds} s.`;
    const response = allowed
      ? await handle(request)
      : failureResponse(new TidemarkError('RATE_LIMITED', message), { 'Retry-After': String(resetSeconds) });
    return withDefaults(response, {
      'RateLimit-Limit': String(requestsPerMinute),
      'RateLimit-Remaining': String(remaining),
      'RateLimit-Reset': String(resetSeconds),
    });
  }

  /** Does an operation's work once there is room for it. */
  async inTurn<T>(request: Request, work: () => Promise<T>): Promise<T> {
    const end = await this.turns.take(clientOf(request, this.settings.trustedProxies), request.signal);
    if (!end) throw new TidemarkError('RATE_LIMITED', 'Too many calls are under way. Make fewer at once.');
    return work().finally(end);
  }

  /** The origin, then the rate. Whatever `handle` throws leaves in the envelope. */
  async admit(request: Request, handle: Handler): Promise<Response> {
    const headers = { 'Cache-Control': 'no-store', Vary: 'Origin' };
    try {
      // First, so that another site cannot use up the allowance of whoever visits it.
      Object.assign(headers, admitOrigin(request, this.settings));
    } catch (error) {
      return failureResponse(error, headers);
    }
    if (request.method === 'OPTIONS') return new Response(null, { status: 204, headers });
    return withDefaults(await this.limit(request, () => handle(request).catch(failureResponse)), headers);
  }
}

function withDefaults(response: Response, headers: Record<string, string>): Response {
  for (const [name, value] of Object.entries(headers))
    if (!response.headers.has(name)) response.headers.set(name, value);
  return response;
}

/** On the global object, because each of Next's routes may load a copy of this file, and a client has one allowance. */
const shared = globalThis as { tidemarkCounts?: [RateLimiter, Turns] };

/** The gate of this process's routes. */
export function serverGate(): Gate {
  const settings = readApiSettings(process.env);
  shared.tidemarkCounts ??= [new RateLimiter(settings.requestsPerMinute), new Turns()];
  return new Gate(settings, ...shared.tidemarkCounts);
}
