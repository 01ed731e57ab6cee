import type { ErrorCode } from '@/lib/errors';

/** Whose problem a failure is. HTTP statuses and exit codes both follow from it. */
export type FailureKind = 'invalid' | 'unknown' | 'refused' | 'upstream' | 'internal';

/** By the code's ending, so that a new code needs no entry here. */
export function kindOfFailure(code: ErrorCode): FailureKind {
  if (code === 'INTERNAL_ERROR') return 'internal';
  if (/^INVALID_|_INVALID$/.test(code)) return 'invalid';
  if (/_NOT_(FOUND|SUPPORTED|AVAILABLE)$/.test(code)) return 'unknown';
  return /^RPC_ERROR$|^TIMED_OUT$|_UNAVAILABLE$/.test(code) ? 'upstream' : 'refused';
}

const STATUS_OF_KIND: Record<FailureKind, number> = {
  invalid: 400,
  refused: 400,
  unknown: 404,
  internal: 500,
  upstream: 502,
};

const STATUS_OF_CODE: Partial<Record<ErrorCode, number>> = {
  PAYMENT_REQUIRED: 402,
  ORIGIN_NOT_ALLOWED: 403,
  METHOD_NOT_ALLOWED: 405,
  BODY_TOO_LARGE: 413,
  RATE_LIMITED: 429,
};

export const statusOf = (code: ErrorCode): number => STATUS_OF_CODE[code] ?? STATUS_OF_KIND[kindOfFailure(code)];

/** For the OpenAPI document and the reference. */
export const STATUS_MEANINGS: Record<number, string> = {
  400: 'Bad input, with the `field` at fault; or something that cannot be done, as with `INSUFFICIENT_BALANCE`.',
  402: 'An x402 payment is missing or was refused. The `Payment-Required` header has the terms.',
  403: "Another site's page asked, or the server was called by a name that is not its own.",
  404: 'No such operation, network, market, token, pool, order or block.',
  405: 'The wrong method. The `Allow` header has the right ones.',
  413: 'The body is too large.',
  429: 'Too many requests. Wait the seconds in `Retry-After`.',
  500: 'A bug in Tidemark.',
  502: 'The node, a subgraph or the facilitator failed, or took too long. Try again.',
};
