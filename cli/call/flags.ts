import type { Entry } from '@/lib/api/catalogue';
import { toFlag } from '@/lib/api/examples';
import type { Field } from '@/lib/api/fields';
import { didYouMean } from '@/lib/api/suggest';
import { TidemarkError } from '@/lib/errors';

/** A flag with no `value` is a switch. Of these, only `network` is part of an operation's input. */
export const COMMON_FLAGS: Record<string, { value?: string; help: string }> = {
  network: { value: '<name>', help: 'By default TIDEMARK_NETWORK, or else demo. A real one needs no running app.' },
  port: { value: '<number>', help: "Where the demo's app runs. (default 3000)" },
  input: {
    value: '<json|file|->',
    help: 'The fields as a JSON object, here, in a file or on stdin. Flags win over it.',
  },
  json: { help: 'Print the reply, or the failure, as JSON.' },
  quiet: { help: 'Print no progress.' },
};

export interface Flags {
  /** As text, for the operation to read. */
  fields: Record<string, unknown>;
  port?: string;
  input?: string;
  json: boolean;
  quiet: boolean;
}

type Tree = Map<string, Tree | string[]>;
type Known = Pick<Field, 'name' | 'type' | 'isList'> & { fields: Known[] };

const COMMON: Known[] = Object.entries(COMMON_FLAGS).map(([name, { value }]) => ({
  name,
  type: value ? 'text' : 'boolean',
  isList: false,
  fields: [],
}));

/** Like an operation's `FieldError`, which cannot be had without loading them all. */
export class FlagError extends TidemarkError {
  /** Spelt as REST would. */
  readonly field?: string;

  constructor(flag: string, message: string) {
    super('INVALID_INPUT', message);
    if (flag.startsWith('--')) this.field = flag.slice(2).replace(/-(.)/g, (_, first: string) => first.toUpperCase());
  }
}

const isIndex = (part: string): boolean => /^\d{1,6}$/.test(part);

/** What `--approvals.0.token` names. Either spelling will do: `--slippage-bps` or `--slippageBps`. */
function resolve(flag: string, known: Known[]): { path: string[]; field: Known } | undefined {
  const path: string[] = [];
  let field: Known | undefined;
  for (const part of flag.slice(2).split('.')) {
    if (field?.isList && isIndex(part) && !isIndex(path.at(-1) ?? '')) {
      path.push(String(Number(part)));
      continue;
    }
    field = (field?.fields ?? known).find(({ name }) => toFlag(name) === toFlag(part));
    if (!field) return undefined;
    path.push(field.name);
  }
  return field && { path, field };
}

const spellings = (known: Known[], parent = '--'): string[] =>
  known.flatMap(({ name, isList, fields }) => {
    const flag = parent + toFlag(name).slice(2);
    return [flag, ...spellings(fields, `${flag}${isList ? '.0' : ''}.`)];
  });

/** Returns the values given for `path` so far, or undefined if it is given both whole and in parts. */
function valuesAt(tree: Tree, [part = '', ...rest]: string[]): string[] | undefined {
  if ([...tree.keys()].some((key) => isIndex(key) !== isIndex(part))) return undefined;
  const node = tree.get(part) ?? (rest.length > 0 ? new Map() : []);
  tree.set(part, node);
  if (Array.isArray(node)) return rest.length > 0 ? undefined : node;
  return rest.length > 0 ? valuesAt(node, rest) : undefined;
}

function toValue(node: Tree | string[]): unknown {
  if (Array.isArray(node)) return node.length === 1 ? node[0] : node;
  const object = Object.fromEntries([...node].map(([key, child]) => [key, toValue(child)]));
  // An object keeps keys that are whole numbers in rising order.
  return node.size > 0 && [...node.keys()].every(isIndex) ? Object.values(object) : object;
}

/** Not `parseArgs`, which takes a negative number for a flag, and knows nothing of paths or near misses. */
export function parseFlags({ name, input }: Pick<Entry, 'name' | 'input'>, args: string[]): Flags {
  const known = [...input, ...COMMON];
  const seeHelp = ` See tidemark ${name} --help.`;
  const tree: Tree = new Map();
  for (const rest = [...args]; rest.length > 0;) {
    const [, flag = '', attached] = /^([^=]*)(?:=(.*))?$/s.exec(rest.shift() ?? '') ?? [];
    const negated = attached === undefined ? resolve(flag.replace(/^--no-/, '--'), known) : undefined;
    const direct = flag.startsWith('--') ? resolve(flag, known) : undefined;
    const found = direct ?? (flag.startsWith('--no-') && negated?.field.type === 'boolean' ? negated : undefined);
    if (!found) {
      const hint = didYouMean(flag, [...new Set(spellings(known))]) || seeHelp;
      throw new FlagError(
        flag,
        `${flag.startsWith('-') ? `${name} has no flag ${flag}` : `"${flag}" follows no flag`}.${hint}`,
      );
    }

    const [next = '--'] = rest;
    const isSwitch = found.field.type === 'boolean';
    const takesNext = isSwitch ? direct && /^(true|false)$/.test(next) : !next.startsWith('--');
    const value = attached ?? (takesNext ? rest.shift() : isSwitch ? String(direct !== undefined) : undefined);
    if (value === undefined) throw new FlagError(flag, `${flag} needs a value.`);
    if (isSwitch && !/^(true|false)$/.test(value))
      throw new FlagError(flag, `${flag} is true or false, not "${value}".`);

    const values = valuesAt(tree, found.path);
    if (!values) throw new FlagError(flag, `${toFlag(found.path[0] ?? '')} is given both whole and in parts.`);
    if (values.push(value) > 1 && !found.field.isList) throw new FlagError(flag, `${flag} is given more than once.`);
  }
  const { port, input: source, json, quiet, ...fields } = toValue(tree) as Record<string, string | undefined>;
  return { fields, port, input: source, json: json === 'true', quiet: quiet === 'true' };
}
