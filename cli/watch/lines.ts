import type { Hash } from 'viem';
import type { Reply } from '@/lib/operations/envelope';
import type { Failure } from '@/lib/operations/failure';
import type { Findings, Gap } from '@/lib/safety/alerts/engine/progress';
import type { Alert, Crossing } from '@/lib/safety/alerts/types';
import { isoTime } from '@/lib/time';

export const LINE_VERSION = 1;

/** What set a workflow off. Times are in Unix seconds. */
export type Cause =
  | { kind: 'block'; block: number; blockHash: Hash }
  | { kind: 'event'; block: number; blockHash: Hash; transactionHash: string }
  | { kind: 'cron'; time: number };

type Body =
  | ({ type: 'alert'; alert: Alert } & Omit<Crossing, 'id'>)
  | ({ type: 'workflow'; subject: string; workflow: string; trigger: Cause } & (Reply | Failure))
  | { type: 'undone'; subject: string; undoes: string }
  | ({ type: 'gap'; subject: string } & Gap)
  | { type: 'unknown'; subjects: string[]; reason: string; since: number }
  | { type: 'resumed'; subjects: string[] };

/** One thing to print or post. `text` says it all in a sentence or two, for a chat's webhook. */
export type Line = Body & { id: string; network: string; text: string };

/** The lines that take back what was said, or own up to what was not seen. */
export function correctionLines(subject: string, network: string, { undone, gap }: Findings): Line[] {
  const lines = undone.map(({ id, title }): Line => {
    const text = `Undone by a reorganisation of the chain: ${title}.`;
    return { id: `${id}-undone`, type: 'undone', network, text, subject, undoes: id };
  });
  if (!gap) return lines;
  const { fromBlock, toBlock } = gap;
  const text = `Blocks ${fromBlock} to ${toBlock} could not be checked for ${subject}.`;
  return [{ id: `${subject}-gap-${fromBlock}-${toBlock}`, type: 'gap', network, text, subject, ...gap }, ...lines];
}

export function alertLines(alert: Alert, findings: Findings): Line[] {
  const { network, note } = alert;
  const fired = findings.fired.map(({ id, ...crossing }): Line => {
    const when = isoTime(crossing.time);
    const text = `${crossing.title} on ${network} at ${when}. ${crossing.detail}${note ? ` Note: ${note}` : ''}`;
    return { id, type: 'alert', network, text, ...crossing, alert };
  });
  return [...correctionLines(alert.id, network, findings), ...fired];
}
