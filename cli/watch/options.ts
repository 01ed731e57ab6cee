import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { describeError, TidemarkError } from '@/lib/errors';
import { endpointProblem } from '@/lib/networks/endpoints';
import { parsePort } from '../networks';
import { LOCAL_WATCH } from './journal';
import { DEFAULT_GRACE_SECONDS } from './usage';

export interface WatchOptions {
  files: string[];
  name: string;
  webhook?: string;
  /** In milliseconds. */
  grace: number;
  port: number;
}

const invalid = (message: string): TidemarkError => new TidemarkError('INVALID_INPUT', message);

function parseFlags(args: string[]) {
  const text = { type: 'string' } as const;
  const options = { webhook: text, name: text, grace: text, port: text } as const;
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw invalid(`${describeError(error).split('. ')[0]}. See "tidemark watch --help".`);
  }
}

function nameOf(files: string[], given: string | undefined): string {
  if (files.length === 0) {
    if (given === undefined) return LOCAL_WATCH;
    throw invalid('--name goes with a FILE. The local alerts have one watch.');
  }
  if (given === undefined) {
    const paths = [...new Set(files.map((file) => resolve(file)))].sort();
    return createHash('sha256').update(paths.join('\0')).digest('hex').slice(0, 12);
  }
  if (/^[a-z\d][a-z\d_-]{0,63}$/.test(given) && given !== LOCAL_WATCH) return given;
  throw invalid(`--name takes up to 64 lower-case letters, digits, dashes and underscores, and not "${LOCAL_WATCH}".`);
}

export function parseWatchOptions(args: string[], env: NodeJS.ProcessEnv): WatchOptions {
  const { values, positionals: files } = parseFlags(args);
  const webhook = values.webhook ?? (env.TIDEMARK_WEBHOOK_URL?.trim() || undefined);
  const problem = webhook === undefined ? undefined : endpointProblem('rpcUrls', webhook);
  if (problem)
    throw invalid(`${values.webhook === undefined ? 'TIDEMARK_WEBHOOK_URL' : '--webhook'} is not valid. ${problem}`);
  const { grace = String(DEFAULT_GRACE_SECONDS) } = values;
  if (!/^\d{1,6}$/.test(grace)) throw invalid(`--grace must be a whole number of seconds, not "${grace}".`);
  return {
    files,
    name: nameOf(files, values.name),
    webhook,
    grace: Number(grace) * 1000,
    port: parsePort(values.port),
  };
}
