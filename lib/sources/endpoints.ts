import { TidemarkError } from '@/lib/errors';
import { backoff, sleep, type Timing } from './timing';

/**
 * - `down`: unreachable, garbled or rate-limited. The endpoint is rested and tried again.
 * - `slow`: it timed out, which a smaller request might not.
 * - `behind`: it lacks the block for now.
 * - `barred`: wrong key or wrong chain. The endpoint is rested, and not asked again for this request.
 * - `refused`: it will not serve this request, though another endpoint might.
 * - `final`: the answer is an error on every endpoint, as a revert is.
 */
export type FaultKind = 'down' | 'slow' | 'behind' | 'barred' | 'refused' | 'final';

export type Service = 'node' | 'subgraph';

export interface RpcErrorReply {
  code: number;
  message: string;
  data?: unknown;
}

/** A failed request. Neither its message nor its details hold the endpoint's URL. */
export class EndpointError extends TidemarkError {
  constructor(
    service: Service,
    readonly kind: FaultKind,
    message: string,
    readonly details: { retryAfter?: number; reply?: RpcErrorReply; wrongChain?: boolean } = {},
  ) {
    super(service === 'node' ? 'RPC_ERROR' : 'SUBGRAPH_UNAVAILABLE', message);
  }
}

/** A server's own words, which may echo the URL or a key in it. */
export function redact(text: string, url: string): string {
  const parts = url.split(/[/?&=@#:]/).filter((part) => part.length >= 8 && !/^(sub)?graph(s|ql)$/.test(part));
  const withoutUrls = text.replace(/\b(https?|wss?):\/\/\S+/gi, '…');
  return parts.reduce((rest, part) => rest.replaceAll(part, '…'), withoutUrls).slice(0, 400);
}

/** For a response that holds no answer in the service's own protocol. */
export function httpError(service: Service, status: number, retryAfter?: string | null): EndpointError {
  if (status === 429) {
    const details = { retryAfter: Number(retryAfter) * 1000 || undefined };
    return new EndpointError(service, 'down', `The ${service} is limiting requests (HTTP 429).`, details);
  }
  if (status === 401 || status === 403) {
    return new EndpointError(service, 'barred', `The ${service} refused access (HTTP ${status}). Check its API key.`);
  }
  const message = status === 200 ? 'sent a reply that could not be read' : `answered HTTP ${status}`;
  return new EndpointError(service, status === 413 ? 'refused' : 'down', `The ${service} ${message}.`);
}

export type Attempt<T> = (url: string, signal: AbortSignal) => Promise<T>;

/** Runs `attempt` on one endpoint after another until it succeeds, at most `tries` times in all. */
export type Endpoints = <T>(attempt: Attempt<T>, tries?: number) => Promise<T>;

const MAX_REST = 60_000;

interface Endpoint {
  url: string;
  failures: number;
  /** Until then the others are preferred. */
  restsUntil: number;
  /** It asked not to be called until then. */
  ban?: { until: number; error: EndpointError };
}

/** The first endpoint is preferred. One that fails rests for a growing time, and is then preferred again. */
export function createEndpoints(service: Service, urls: string[], timing: Timing, closed: AbortSignal): Endpoints {
  const endpoints = urls.map((url): Endpoint => ({ url, failures: 0, restsUntil: 0 }));
  const inFlight = new Set<AbortController>();
  closed.addEventListener('abort', () => inFlight.forEach((controller) => controller.abort()));

  async function attemptOn<T>(endpoint: Endpoint, attempt: Attempt<T>): Promise<T | EndpointError> {
    if (closed.aborted) return new EndpointError(service, 'final', `The connection to the ${service} was closed.`);
    if (endpoint.ban && endpoint.ban.until > Date.now()) return endpoint.ban.error;
    const controller = new AbortController();
    const timer = setTimeout(() => controller.abort(), timing.timeout);
    inFlight.add(controller);
    try {
      const result = await attempt(endpoint.url, controller.signal);
      endpoint.failures = endpoint.restsUntil = 0;
      return result;
    } catch (thrown) {
      const error = thrown instanceof EndpointError ? thrown : unanswered(controller.signal.aborted);
      rest(endpoint, error);
      return error;
    } finally {
      clearTimeout(timer);
      inFlight.delete(controller);
    }
  }

  // What `fetch` threw is dropped, since it names the URL.
  function unanswered(timedOut: boolean): EndpointError {
    return timedOut
      ? new EndpointError(service, 'slow', `The ${service} did not answer within ${timing.timeout / 1000} s.`)
      : new EndpointError(service, 'down', `The ${service} could not be reached.`);
  }

  function rest(endpoint: Endpoint, error: EndpointError): void {
    if (!['down', 'slow', 'barred'].includes(error.kind)) return;
    const { retryAfter } = error.details;
    if (retryAfter) endpoint.ban = { until: Date.now() + Math.min(retryAfter, MAX_REST), error };
    const pause = error.kind === 'down' ? backoff(timing, ++endpoint.failures, MAX_REST) : timing.timeout * 3;
    endpoint.restsUntil = Math.max(Date.now() + pause, endpoint.ban?.until ?? 0);
  }

  return async (attempt, tries = urls.length + 2) => {
    let lastError = new EndpointError(service, 'final', `No ${service} is configured.`);
    let candidates = endpoints.map((endpoint) => ({ endpoint, notBefore: 0 }));
    for (let count = 1; count <= tries; count++) {
      const now = Date.now();
      const readyAt = ({ endpoint, notBefore }: (typeof candidates)[number]): number =>
        Math.max(endpoint.restsUntil, notBefore, now);
      const [next] = [...candidates].sort((a, b) => readyAt(a) - readyAt(b));
      if (!next) break;
      const wait = Math.max(next.notBefore, next.endpoint.ban?.until ?? 0) - now;
      if (wait > 0 && wait <= timing.maxBackoff) await sleep(wait + 1);

      const result = await attemptOn(next.endpoint, attempt);
      if (!(result instanceof EndpointError)) return result;
      // An endpoint's considered refusal says more than a spare one being out of reach.
      if (lastError.kind !== 'refused' || result.kind === 'final') lastError = result;
      if (result.kind === 'final') break;
      if (result.kind === 'down' || result.kind === 'behind') next.notBefore = Date.now() + backoff(timing, count);
      else candidates = candidates.filter((candidate) => candidate !== next);
    }
    throw lastError;
  };
}
