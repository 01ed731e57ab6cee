import { TIME_LIMIT_SECONDS } from '@/lib/operations/run';
import { MOST_BODY_BYTES } from './http';
import { PRICE_USDC, type ApiSettings } from './settings';
import { MOST_RUNNING_FOR_ONE } from './turns';

/** What holds for every operation on this server, as paragraphs in which backticks mark code. */
export function overview({ requestsPerMinute, payments }: ApiSettings): string[] {
  const rate = requestsPerMinute > 0 ? ` A client may make ${requestsPerMinute} requests a minute.` : '';
  return [
    'Whatever the pages can read or build, a program can too. Builders return unsigned transactions, and nothing here takes a key.',
    'You get `{ data, meta }`, or else `{ error: { code, message } }`. An amount or a price is a string such as `"1.5"`, never in a token’s smallest unit. Times are Unix seconds, and `null` is unknown.',
    'Reads take a query string, or the same fields as JSON by `POST`. In a query string, a list is `a,b` or a repeated field.',
    `A body may be ${MOST_BODY_BYTES / 1024} kB, and a call may take ${TIME_LIMIT_SECONDS} s. Each field states its own limits.${rate} Each client has ${MOST_RUNNING_FOR_ONE} calls running at once, and the rest wait.`,
    ...(payments
      ? [
          `Reads are free. Each builder and workflow costs ${PRICE_USDC} USDC on ${payments.network.name}, paid by x402. One that fails, or finds nothing to do, costs nothing.`,
        ]
      : []),
  ];
}
