import { countText } from '@/lib/transactions/text';
import type { Journal } from './journal';
import type { Line } from './lines';

/** How one alert or job is doing. Of one that is starting, nothing is known yet. */
export interface Standing {
  id: string;
  network: string;
  starting?: boolean;
  trouble?: { reason: string; since: number };
}

/**
 * Silence must not pass for safety, so what cannot be checked for `grace` milliseconds is reported, once, and so is its
 * recovery. Each is one line for a network, however many alerts it has.
 */
export function reportOutages(
  { unknown, outbox }: Journal,
  standings: readonly Standing[],
  now: number,
  grace: number,
): Partial<Journal> | undefined {
  const lost = standings.filter(({ id, trouble }) => trouble && now - trouble.since >= grace && !unknown.includes(id));
  const back = standings.filter(({ id, trouble, starting }) => !trouble && !starting && unknown.includes(id));
  if (lost.length + back.length === 0) return undefined;

  const lines: Line[] = [];
  for (const network of new Set([...lost, ...back].map((standing) => standing.network))) {
    const idsOf = (all: Standing[]): string[] => all.filter((each) => each.network === network).map(({ id }) => id);
    const trouble = lost.find((standing) => standing.network === network)?.trouble;
    if (trouble) {
      const [subjects, { reason }, since] = [idsOf(lost), trouble, Math.floor(trouble.since / 1000)];
      const text = `On ${network}, ${countText(subjects.length, 'check')} cannot be made. ${reason}`;
      lines.push({ id: `unknown-${subjects[0]}-${now}`, type: 'unknown', network, text, subjects, reason, since });
    }
    const subjects = idsOf(back);
    if (subjects.length > 0) {
      const text = `On ${network}, ${countText(subjects.length, 'check')} can be made again.`;
      lines.push({ id: `resumed-${subjects[0]}-${now}`, type: 'resumed', network, text, subjects });
    }
  }
  return {
    outbox: [...outbox, ...lines],
    unknown: [...unknown.filter((id) => !back.some((standing) => standing.id === id)), ...lost.map(({ id }) => id)],
  };
}
