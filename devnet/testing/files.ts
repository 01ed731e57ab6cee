import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT } from '@/scripts/run.js';

export const RECORDED_SWAPS = join(ROOT, '..', 'shared', 'data', 'eth-usdc-swaps.csv');
export const hasRecordedSwaps = existsSync(RECORDED_SWAPS);

/** A file that is removed when the test ends. */
export function temporaryFile(name: string, content: string | Buffer) {
  const folder = mkdtempSync(join(tmpdir(), 'tidemark-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
