import { TidemarkError } from '@/lib/errors';
import { plainText } from '@/lib/text';
import { CATALOG } from './generated';
import type { Operation } from './operation';

/** For a single call of the command line, whose build has validated the registry. That would be a fifth of each call. */
export function findOperation(name: string): Operation {
  const operation = Object.values(CATALOG).find((candidate) => candidate.name === name);
  if (operation) return operation;
  throw new TidemarkError('OPERATION_NOT_FOUND', `There is no operation "${plainText(name, 60)}".`);
}
