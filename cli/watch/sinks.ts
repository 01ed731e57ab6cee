import { isRecord } from '@/lib/storage/versioned';
import { printableJson } from '../printable';
import { LINE_VERSION, type Line } from './lines';

/** Resolves once the line has been taken. It rejects with an `Undelivered`. */
export type Sink = (line: Line) => Promise<void>;

export class Undelivered extends Error {
  constructor(
    message: string,
    /** `refused`: this line in particular, so others may pass. `wait`: milliseconds that the receiver asked for. */
    readonly details: { refused?: boolean; wait?: number } = {},
  ) {
    super(message);
  }
}

const TIMEOUT_MS = 10_000;
const LONGEST_WAIT_MS = 3_600_000;
/** Statuses that are about the body, not about the receiver. */
const REFUSALS = [400, 409, 413, 422];

const toJson = (line: Line): string => printableJson({ version: LINE_VERSION, ...line });

/** `Retry-After` is seconds or a date. */
function waitOf(header: string): number | undefined {
  const wait = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return wait > 0 ? Math.min(wait, LONGEST_WAIT_MS) : undefined;
}

/** `onClosed` hears that nobody reads any more, as when a pipe's other end has gone. */
export function streamSink(stream: NodeJS.WritableStream, onClosed: () => void): Sink {
  stream.on('error', onClosed);
  return (line) =>
    new Promise((resolve, reject) => {
      stream.write(`${toJson(line)}\n`, (error) =>
        error ? reject(new Undelivered('The output is closed.')) : resolve(),
      );
    });
}

/** No message holds the address, since a webhook's address is its secret. */
export function webhookSink(url: string): Sink {
  return async (line) => {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'idempotency-key': line.id },
      body: toJson(line),
      // Only the user chooses where alerts go.
      redirect: 'manual',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    }).catch((error: unknown) => {
      const code = error instanceof Error && isRecord(error.cause) ? error.cause.code : undefined;
      throw new Undelivered(`The webhook did not answer${typeof code === 'string' ? ` (${code})` : ''}.`);
    });
    // The status is the whole answer.
    await response.body?.cancel().catch(() => undefined);
    if (response.ok) return;
    const { status, headers } = response;
    const redirect = status >= 300 && status < 400 ? ' Redirects are not followed.' : '';
    throw new Undelivered(`The webhook answered with HTTP ${status}.${redirect}`, {
      refused: REFUSALS.includes(status),
      wait: waitOf(headers.get('retry-after') ?? ''),
    });
  };
}
