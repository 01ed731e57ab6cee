import { readFileSync } from 'node:fs';
import type { Abi, Hex } from 'viem';
import { describeError, TidemarkError } from '@/lib/errors';
import { ARTIFACTS_FILE } from '@/scripts/paths.js';

export interface Artifact {
  name: string;
  abi: Abi;
  bytecode: Hex;
}

type BuiltArtifact = Artifact & { deployedBytecode: Hex };

let built: Record<string, Omit<BuiltArtifact, 'name'>> | undefined;

/** A contract from the build, by its name in Solidity. */
export function artifact(name: string): BuiltArtifact {
  built ??= JSON.parse(readFileSync(ARTIFACTS_FILE, 'utf8'));
  const found = built?.[name];
  if (!found) throw new Error(`The build has no contract named ${name}.`);
  return { name, ...found };
}

const SETUP_FUNCTIONS = ['initialize', 'setFeeBPS', 'setMakerFee', 'setMinSell'];

/** Another build of the market: `{ abi, bytecode }`, with or without `0x`, or with `bytecode.object` as Foundry has it. */
export function readBookArtifact(file: string): Artifact {
  const refuse = (cause: string) => new TidemarkError('INVALID_INPUT', `The book artifact ${file} ${cause}.`);

  let json: { abi?: unknown; bytecode?: string | { object?: unknown } } | null;
  try {
    json = JSON.parse(readFileSync(file, 'utf8').trim());
  } catch (error) {
    throw refuse(`${error instanceof SyntaxError ? 'is not JSON' : 'cannot be read'}: ${describeError(error)}`);
  }

  const abi = json?.abi;
  if (!Array.isArray(abi)) throw refuse('has no "abi" list');
  const missing = SETUP_FUNCTIONS.filter((name) => !abi.some((item) => item?.name === name));
  if (missing.length > 0) throw refuse(`is not a Rubicon market: its ABI lacks ${missing.join(', ')}`);

  const code = typeof json?.bytecode === 'string' ? json.bytecode : json?.bytecode?.object;
  const digits = typeof code === 'string' ? code.trim().replace(/^0x/i, '') : '';
  if (digits === '') throw refuse('has no "bytecode"');
  if (digits.length % 2 === 1 || /[^\da-f]/i.test(digits))
    throw refuse('has a "bytecode" that is not whole bytes in hex');
  return { name: `the market of ${file}`, abi, bytecode: `0x${digits}` };
}
