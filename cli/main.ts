import { kindOfFailure } from '@/lib/api/failures';
import { didYouMean } from '@/lib/api/suggest';
import { describeError, TidemarkError } from '@/lib/errors';
import { COMMANDS } from './commands';
import { EXIT_CODES } from './exit-codes';
import { printableLines } from './printable';

async function dispatch([name = '', ...args]: string[]): Promise<number> {
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (command) return (await command.run(args)) ?? 0;
  throw new TidemarkError('INVALID_INPUT', `There is no command "${name}".${didYouMean(name, Object.keys(COMMANDS))}`);
}

/** Runs `tidemark` with these arguments and returns its exit code. */
export async function main(argv: string[]): Promise<number> {
  try {
    return await dispatch(argv);
  } catch (error) {
    console.error(process.env.DEBUG ? error : printableLines(describeError(error)));
    return EXIT_CODES[error instanceof TidemarkError ? kindOfFailure(error.code) : 'internal'].code;
  }
}
