import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { encodingOf } from '@/lib/encoding';
import { describeError, TidemarkError } from '@/lib/errors';
import { parseJson } from '@/lib/operations/read-input';
import { isRecord } from '@/lib/storage/versioned';

const decode = (bytes: Buffer): string => new TextDecoder(encodingOf(bytes)).decode(bytes);

/** The fields that `--input` gives: as JSON, in a file, or for `-` on stdin. */
export async function readInputFlag(source: string | undefined): Promise<Record<string, unknown>> {
  if (source === undefined) return {};
  try {
    const isInline = /^\s*[[{]/.test(source);
    const fields = parseJson(
      isInline ? source : decode(await (source === '-' ? buffer(process.stdin) : readFile(source))),
    );
    // As `export-alerts --json` writes it, for `import-alerts` to read.
    if (isRecord(fields) && isRecord(fields.data) && isRecord(fields.meta)) return fields.data;
    if (isRecord(fields)) return fields;
    throw new Error('It must be a JSON object of named fields.');
  } catch (cause) {
    throw new TidemarkError('INVALID_INPUT', `--input: ${describeError(cause)}`, { cause });
  }
}
