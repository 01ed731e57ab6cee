import type { Operation } from '../operation';

/** `call` is a request on any surface. The others are for `tidemark watch`. */
export const TRIGGERS = ['call', 'block', 'event', 'cron'] as const;
export type TriggerKind = (typeof TRIGGERS)[number];

/** What an operation has besides, if it is made of others. */
export interface Workflow {
  triggers: readonly TriggerKind[];
  steps: readonly { id: string; operation: Operation; parameters: readonly string[] }[];
}
