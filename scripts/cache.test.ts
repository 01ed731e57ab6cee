import { rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { temporaryFile } from '@/devnet/testing/files';
import { whenStale } from './cache.js';
import { ROOT } from './run.js';

test('a step runs again only when an input changes, its output is gone, or its last run failed', async () => {
  const [source, output] = [temporaryFile('source.ts', 'one'), temporaryFile('output', '')];
  const step = { name: `test-${process.pid}`, inputs: [dirname(source)], output };
  onTestFinished(() => rmSync(join(ROOT, '.build', 'stamps', step.name), { force: true }));
  async function rebuilds() {
    const build = vi.fn(async () => writeFileSync(output, ''));
    await whenStale(step, build);
    return build.mock.calls.length === 1;
  }

  expect([await rebuilds(), await rebuilds()]).toEqual([true, false]);
  writeFileSync(join(dirname(source), 'source.test.ts'), '');
  expect(await rebuilds()).toBe(false);
  writeFileSync(source, 'two');
  expect(await rebuilds()).toBe(true);
  rmSync(output);
  expect(await rebuilds()).toBe(true);

  writeFileSync(source, 'three');
  await expect(whenStale(step, () => Promise.reject(new Error('broken')))).rejects.toThrow('broken');
  writeFileSync(source, 'two');
  expect(await rebuilds()).toBe(true);

  // Files that have not changed for a while are known by their sizes and times.
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);
  onTestFinished(() => clock.mockRestore());
  expect([await rebuilds(), await rebuilds()]).toEqual([false, false]);
  writeFileSync(source, 'three');
  expect([await rebuilds(), await rebuilds()]).toEqual([true, false]);
});
