import { isIP } from 'node:net';
import { TidemarkError } from '@/lib/errors';
import type { ApiSettings } from './settings';

const EXPOSED_HEADERS =
  'Retry-After, RateLimit-Limit, RateLimit-Remaining, RateLimit-Reset, Payment-Required, Payment-Response';

const hostOf = (request: Request): string => request.headers.get('host') ?? new URL(request.url).host;
const parse = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);
const isLocalName = (name: string): boolean => /(^|\.)localhost\.?$/.test(name);
const isLoopback = (host: string): boolean => isLocalName(host) || host === '::1' || host.startsWith('127.');

/** Where the caller reaches this server. It is only ever shown, never called. */
export function originOf(request: Request, { publicOrigin }: ApiSettings): string {
  const { protocol, origin } = new URL(request.url);
  return publicOrigin ?? parse(`${protocol}//${hostOf(request)}`)?.origin ?? origin;
}

/**
 * A site can point its own name at 127.0.0.1, and its pages are then of one origin with a server there. It cannot
 * change the name that they ask for, so a server for this machine alone answers only to this machine's names.
 */
function checkHost(request: Request, { host, publicOrigin }: ApiSettings): void {
  if (!host || !isLoopback(host)) return;
  const name = parse(`http://${hostOf(request)}`)?.hostname ?? '';
  if (isLocalName(name) || isIP(name.replace(/^\[|\]$/g, ''))) return;
  if (publicOrigin && name === new URL(publicOrigin).hostname) return;
  const message = `This server does not answer to the name "${name}". Behind a proxy, set PUBLIC_ORIGIN.`;
  throw new TidemarkError('ORIGIN_NOT_ALLOWED', message);
}

/**
 * Refuses what another site's page asks through a visitor's browser, unless the operator allows that site: each call
 * spends the operator's node quota. Returns the CORS headers for the reply. Programs send no origin, and always pass.
 */
export function admitOrigin(request: Request, settings: ApiSettings): Record<string, string> {
  checkHost(request, settings);
  const { allowedOrigins, publicOrigin } = settings;
  const origin = request.headers.get('origin');
  const isOpen = allowedOrigins.includes('*');

  if (origin === null) {
    // An image or a script tag names no origin. A link that the visitor follows is welcome.
    const isEmbedded =
      request.headers.get('sec-fetch-site') === 'cross-site' && request.headers.get('sec-fetch-dest') !== 'document';
    if (isOpen || !isEmbedded) return {};
  } else if (origin === publicOrigin || parse(origin)?.host === hostOf(request)) {
    return {};
  } else if (isOpen || allowedOrigins.includes(origin)) {
    const cors = { 'Access-Control-Allow-Origin': origin, 'Access-Control-Expose-Headers': EXPOSED_HEADERS };
    if (request.method !== 'OPTIONS') return cors;
    return {
      ...cors,
      'Access-Control-Allow-Methods': 'GET, POST',
      'Access-Control-Allow-Headers': request.headers.get('access-control-request-headers') ?? '',
      'Access-Control-Max-Age': '3600',
    };
  }
  throw new TidemarkError(
    'ORIGIN_NOT_ALLOWED',
    'Pages of other sites may call this API only from API_ALLOWED_ORIGINS.',
  );
}
