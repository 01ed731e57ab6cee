import { TidemarkError } from '@/lib/errors';
import { plainText } from '@/lib/text';
import { isRecord } from '@/lib/storage/versioned';

/** Checks one value, and throws an `Error` whose message is the problem. */
export type Reader<T> = (value: unknown) => T;

/** A problem with the field at `path`, such as `action.amount`. */
export class BadField extends TidemarkError {
  constructor(
    readonly path: string,
    readonly problem: string,
  ) {
    super('INVALID_INPUT', path ? `${path}: ${problem}` : problem);
  }
}

export const MISSING = 'It is missing.';

export function refuse(problem: string): never {
  throw new BadField('', problem);
}

/** Runs `read`, and puts `name` before the path of its complaint. */
export function within<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof BadField) throw new BadField(error.path ? `${name}.${error.path}` : name, error.problem);
    throw error instanceof TidemarkError ? new BadField(name, error.message) : error;
  }
}

export interface Fields {
  need: <T>(name: string, read: Reader<T>) => T;
  /** Null counts as absent. */
  may: <T>(name: string, read: Reader<T>) => T | undefined;
}

/**
 * Builds a value from an object's fields, and refuses any field that `build` did not ask for: a misspelt limit price
 * must not turn into a market order. This runs beside the chart, where zod would weigh too much.
 */
export function readObject<T extends object>(value: unknown, build: (fields: Fields) => T): T {
  if (!isRecord(value)) return refuse('It must be an object of named fields.');
  const asked = new Set<string>();
  const may: Fields['may'] = (name, read) => {
    asked.add(name);
    const field = Object.hasOwn(value, name) ? value[name] : undefined;
    return field === undefined || field === null ? undefined : within(name, () => read(field));
  };
  const built = build({ may, need: (name, read) => may(name, read) ?? within(name, () => refuse(MISSING)) });
  const stray = Object.keys(value).find((name) => !asked.has(name) && value[name] !== undefined);
  if (stray !== undefined) {
    throw new BadField(plainText(stray, 40), `There is no such field. The fields here are: ${[...asked].join(', ')}.`);
  }
  return Object.fromEntries(Object.entries(built).filter(([, field]) => field !== undefined)) as T;
}

export const oneOf =
  <const T extends string | number>(choices: readonly T[]): Reader<T> =>
  (value) =>
    choices.find((choice) => choice === value) ??
    refuse(`Choose one of: ${choices.map((choice) => JSON.stringify(choice)).join(', ')}.`);

export const matching =
  (pattern: RegExp, problem: string): Reader<string> =>
  (value) =>
    typeof value === 'string' && pattern.test(value.trim()) ? value.trim() : refuse(problem);

export const wholeNumber =
  (least: number, most: number): Reader<number> =>
  (value) =>
    typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most
      ? value
      : refuse(
          `It must be a whole number from ${least} to ${most}${typeof value === 'string' ? ', without quotes' : ''}.`,
        );

export const list: Reader<unknown[]> = (value) => (Array.isArray(value) ? value : refuse('It must be a list.'));
