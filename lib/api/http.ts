import { TidemarkError } from '@/lib/errors';
import { toCodedError, toFailure, type Failure } from '@/lib/operations/failure';
import { statusOf } from './failures';

export const MOST_BODY_BYTES = 256 * 1024;
/** Asked of a caller who is refused for a reason that has no known end. */
const PAUSE_SECONDS = 5;

export type Handler = (request: Request) => Promise<Response>;

/** The envelope of a failure. A bug's own words are for the operator, not the caller. */
export function reportFailure(thrown: unknown): Failure {
  const error = toCodedError(thrown);
  if (error.code === 'INTERNAL_ERROR') console.error(error.cause ?? error);
  return toFailure(error);
}

export function failureResponse(thrown: unknown, headers?: Record<string, string>): Response {
  const failure = reportFailure(thrown);
  const { code } = failure.error;
  const pause = code === 'RATE_LIMITED' ? { 'Retry-After': String(PAUSE_SECONDS) } : undefined;
  return Response.json(failure, { status: statusOf(code), headers: { ...pause, ...headers } });
}

export function wrongMethod(request: Request, allowed: string[]): Response {
  const message = `This address takes ${allowed.join(' or ')}, not ${request.method}.`;
  return failureResponse(new TidemarkError('METHOD_NOT_ALLOWED', message), { Allow: allowed.join(', ') });
}

/** Stops at the limit, whatever length the request declares. */
export async function readBody(request: Request): Promise<string> {
  const tooLarge = (): TidemarkError =>
    new TidemarkError('BODY_TOO_LARGE', `A request's body may be at most ${MOST_BODY_BYTES / 1024} kB.`);
  if (Number(request.headers.get('content-length')) > MOST_BODY_BYTES) throw tooLarge();

  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; reader;) {
    const { done, value } = await reader.read().catch((cause: unknown) => {
      throw new TidemarkError('INVALID_INPUT', "The request's body was cut short.", { cause });
    });
    if (done) break;
    size += value.byteLength;
    if (size > MOST_BODY_BYTES) throw tooLarge();
    chunks.push(value);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}
