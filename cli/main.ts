import type { Entry } from '@/lib/api/catalogue';
import { didYouMean } from '@/lib/api/suggest';
import { describeError, TidemarkError } from '@/lib/errors';
import manifest from '@/package.json';
import { FlagError, parseFlags } from './call/flags';
import { CATALOGUE } from './catalogue.baked';
import { COMMANDS } from './commands';
import { exitCodeOf } from './exit-codes';
import { operationHelp, overallHelp } from './help';
import { screenOf } from './output/screen';
import { printableJson, printableLines } from './printable';

const isHelp = (arg: string): boolean => arg === '--help' || arg === '-h';

function print(text: string): number {
  console.log(text);
  return 0;
}

function findEntry(name: string): Entry {
  const entry = CATALOGUE.find((candidate) => candidate.name === name);
  if (entry) return entry;
  const names = [...Object.keys(COMMANDS), ...CATALOGUE.map((candidate) => candidate.name)];
  const hint = didYouMean(name, names) || ' See tidemark --help.';
  const problem = name.startsWith('-')
    ? 'Name a command or an operation before any flag'
    : `There is no command or operation "${name}"`;
  throw new TidemarkError(name.startsWith('-') ? 'INVALID_INPUT' : 'OPERATION_NOT_FOUND', `${problem}.${hint}`);
}

async function dispatch([name = 'help', ...args]: string[]): Promise<number> {
  if (name === '--version' || name === '-v') return print(manifest.version);
  if (name === 'help' || isHelp(name)) {
    const [topic = '-'] = args;
    return topic.startsWith('-')
      ? print(overallHelp(CATALOGUE, screenOf(process.stdout)))
      : dispatch([topic, '--help']);
  }

  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (command?.usage && args.some(isHelp)) return print(command.usage);
  if (command) return (await command.run(args)) ?? 0;

  const entry = findEntry(name);
  if (args.some(isHelp)) return print(operationHelp(entry, screenOf(process.stdout)));
  const flags = parseFlags(entry, args);
  return (await import('./call/run')).runAndPrint(name, flags);
}

/** Runs `tidemark` with these arguments, and returns its exit code. */
export async function main(argv: string[]): Promise<number> {
  try {
    return await dispatch(argv);
  } catch (error) {
    const code = error instanceof TidemarkError ? error.code : 'INTERNAL_ERROR';
    const message = describeError(error);
    const field = error instanceof FlagError ? error.field : undefined;
    if (argv.includes('--json')) console.log(printableJson({ error: { code, message, field } }));
    console.error(process.env.DEBUG ? error : printableLines(message));
    return exitCodeOf(code);
  }
}
