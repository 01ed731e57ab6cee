import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PAGES } from './pages';

test('the export has every page of the app', () => {
  const routes = readdirSync(new URL('../../app', import.meta.url), { recursive: true, encoding: 'utf8' })
    .filter((file) => /.page\.tsx$/.test(file) && !file.startsWith('export-shell'))
    .map((file) => file.split(/[\\/]/))
    .map((names) => [names[0], names.length - 1]);
  const exported = Object.entries(PAGES).map(([section, { parts }]) => [section, parts]);
  expect(exported.sort()).toEqual(routes.sort());
});
