import { parseArgs } from 'node:util';
import { describeError, TidemarkError } from '@/lib/errors';

/** Flags that each take a value, and `--help`. A mistake is answered with the usage. */
export function readFlags<Name extends string>(
  args: string[],
  names: readonly Name[],
  usage: string,
): Partial<Record<Name, string>> & { help?: boolean } {
  const options = Object.fromEntries(names.map((name) => [name, { type: 'string' } as const]));
  let values;
  try {
    ({ values } = parseArgs({ args, options: { ...options, help: { type: 'boolean', short: 'h' } } }));
  } catch (error) {
    throw new TidemarkError('INVALID_INPUT', `${describeError(error)}\n\n${usage}`);
  }
  const [empty] = Object.entries<unknown>(values).find(([, value]) => value === '') ?? [];
  if (empty) throw new TidemarkError('INVALID_INPUT', `--${empty} needs a value.`);
  return values as Partial<Record<Name, string>> & { help?: boolean };
}
