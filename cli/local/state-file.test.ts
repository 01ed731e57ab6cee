import { mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '@/scripts/run.js';
import { breakerInForce } from '@/lib/operations/local-state';
import { clearAlert, setAlert } from '@/lib/safety/alerts/alert-list';
import { readAlert } from '@/lib/safety/alerts/read-alert';
import { PRICE } from '@/lib/safety/alerts/testing/samples';
import { tripOn } from '@/lib/safety/breaker/state';
import { stateFolder } from './json-file';
import { openLocalState } from './state-file';
import { temporaryFolder } from './testing/folder';

const setPrice = (folder: string, price: number) =>
  openLocalState(folder).update((data) => setAlert(data, readAlert({ ...PRICE, price: `${price}` })));

it('lives outside the package, or where it is told to', () => {
  expect(stateFolder({}).startsWith(ROOT)).toBe(false);
  expect(stateFolder({ TIDEMARK_STATE_DIR: '/somewhere' })).toBe(resolve('/somewhere'));
});

it('loses none of many changes made at once, shows no half of one, and is private', async () => {
  const parent = temporaryFolder();
  const folder = join(parent, 'new');
  expect((await openLocalState(folder).read()).alerts).toEqual([]);
  expect(readdirSync(parent)).not.toContain('new');

  let writing = true;
  const writes = Promise.all(Array.from({ length: 12 }, (_, n) => setPrice(folder, n + 1))).finally(
    () => (writing = false),
  );
  while (writing) await openLocalState(folder).read();
  await writes;
  expect((await openLocalState(folder).read()).alerts).toHaveLength(12);
  expect(readdirSync(folder)).toEqual(['state.json']);
  // Windows has no such permissions.
  if (process.platform !== 'win32') expect(statSync(join(folder, 'state.json')).mode & 0o077).toBe(0);
});

it('takes over a dead process’s lock, and lets go of its own when a change fails', async () => {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'state.json.lock'));
  utimesSync(join(folder, 'state.json.lock'), 1, 1);
  await expect(openLocalState(folder).update((data) => clearAlert(data, 'x'))).rejects.toMatchObject({
    code: 'ALERT_NOT_FOUND',
  });
  expect(readdirSync(folder)).toEqual(['.keep']);
});

const HEAD = '{"format":"tidemark-state","version"';
it.each([
  ['', 'It is not valid JSON. Repair it'],
  [`${HEAD}:1,"alerts":[`, 'It is not valid JSON.'],
  ['{}', 'It lacks "format"'],
  [`${HEAD}:2}`, 'version 2, from a later release. Update Tidemark'],
  [`${HEAD}:1,"alerts":[{"network":"demo"}]}`, 'Alert 1, kind: It is missing.'],
  [`${HEAD}:1,"alerts":[],"firings":[]}`, 'breaker: This is not the state'],
])('refuses %j, never writes over it, and counts its breaker as tripped', async (text, cause) => {
  const folder = temporaryFolder();
  const path = join(folder, 'state.json');
  writeFileSync(path, text);
  const error = await setPrice(folder, 1).catch((thrown) => thrown);
  expect(error.code).toBe('LOCAL_STATE_INVALID');
  for (const part of [path, cause]) expect(error.message).toContain(part);
  expect(readFileSync(path, 'utf8')).toBe(text);
  expect(tripOn(await breakerInForce(openLocalState(folder)), 'base')?.reason).toContain(cause);
});

it('names a folder that cannot be one', async () => {
  await expect(setPrice(join(temporaryFolder(), '.keep'), 1)).rejects.toThrow(
    'TIDEMARK_STATE_DIR chooses another folder',
  );
});
