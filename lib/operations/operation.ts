import { z } from 'zod';
import type { Config, Network } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import type { Protocol, Source } from './envelope';
import type { LocalState } from './local-state';

/** What a surface brings to a call. */
export interface Host {
  config: Config;
  /** The user's own alerts and breaker. Never given where callers are anonymous. */
  local?: LocalState;
  /** Ends the call early, as when its caller has gone. */
  signal?: AbortSignal;
  /** For a process that already follows a network, and closes its sources itself. Otherwise each call opens its own. */
  sourcesOf?: (network: Network) => Sources;
}

/** What one call works with. Nothing in it is shared with a call for another network. */
export interface Context extends Host {
  network: Network;
  sources: Sources;
  signal: AbortSignal;
}

/** An operation's answer, and where it came from. */
export type Outcome<Data> = {
  data: Data;
  /** The contracts that it is about. Left out when it spans several. */
  protocol?: Protocol;
  /** Whatever makes the data incomplete or stale. Undefined ones are dropped. */
  warnings?: (string | undefined)[];
} & ({ block: number; source: Source } | { block: null; source?: undefined });

export type Fields = Record<string, z.ZodType>;
export type InputOf<F extends Fields> = z.output<z.ZodObject<F>>;

export interface Definition<F extends Fields, Output extends z.ZodType> {
  /** In kebab case, and the same as its file's. */
  name: string;
  /** Whole sentences. The first stands alone in lists. */
  description: string;
  /** A `build` gives unsigned transactions. A `write` changes the user's local file, and must be `local`. */
  kind?: 'read' | 'build' | 'write';
  /** It needs `context.local`, so it is never offered over HTTP. */
  local?: boolean;
  /** It reads no chain, so the command line runs it while the demo is down too. */
  offline?: boolean;
  /** Its fields besides `network`, which every operation takes. */
  input: F;
  output: Output;
  /** Valid input for the demo. */
  example: NoInfer<z.input<z.ZodObject<F>>>;
  run: (input: InputOf<F>, context: Context) => Promise<Outcome<z.input<Output>>>;
}

/** `call` is a request on any surface. The others are for `tidemark watch`. */
export const TRIGGERS = ['call', 'block', 'event', 'cron'] as const;
export type TriggerKind = (typeof TRIGGERS)[number];

/** What an operation has besides, if it is made of others. A string in a step's `input` names a parameter. */
export interface Workflow {
  triggers: readonly TriggerKind[];
  steps: readonly { id: string; operation: Operation; input: Record<string, unknown> }[];
}

/** A definition as the surfaces see it. */
export interface Operation<Input = unknown, Data = unknown> {
  name: string;
  description: string;
  kind: 'read' | 'build' | 'write';
  local: boolean;
  offline?: boolean;
  /** Strict, and with `network`. */
  input: z.ZodObject<Fields>;
  output: z.ZodType<Data>;
  example: Input;
  /** Takes what `input` has parsed. Call it through `runOperation`. */
  run: (input: Record<string, unknown>, context: Context) => Promise<Outcome<unknown>>;
  workflow?: Workflow;
}

export type DataOf<O extends Operation> = z.output<O['output']>;

export const usualNetwork = z
  .string()
  .regex(/^[\w-]{1,32}$/, 'Give the name of a network, such as base.')
  .optional()
  .describe("The network's name, as `get-networks` lists it. By default, the one that Tidemark was started for.");

export function defineOperation<F extends Fields, Output extends z.ZodType>(
  definition: Definition<F, Output>,
): Operation<z.input<z.ZodObject<F>>, z.output<Output>> {
  const { kind = 'read', local = false, input, output, run } = definition;
  return {
    ...definition,
    kind,
    local,
    input: z.strictObject({ network: usualNetwork, ...input }),
    output: output as z.ZodType<z.output<Output>>,
    run: (parsed, context) => run(parsed as InputOf<F>, context),
  };
}
