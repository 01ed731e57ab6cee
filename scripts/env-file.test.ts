import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFile } from '@/devnet/testing/files';
import { loadEnvFile } from './env-file.js';

const TEXT = 'A=https://a.example/?k=1,https://b.example\n# B=no\n\nEMPTY=\nexport C="two words"\nSET=file\n';
const WINDOWS = `\ufeff${TEXT.replaceAll('\n', '\r\n')}`;

test.each([
  ['an editor', TEXT],
  ['Notepad', WINDOWS],
  ['PowerShell', Buffer.from(WINDOWS, 'utf16le')],
])('reads settings as %s saves them, and the environment wins', (_, content) => {
  const env = { SET: 'shell' };
  loadEnvFile(temporaryFile('.env', content), env);
  expect(env).toEqual({ A: 'https://a.example/?k=1,https://b.example', EMPTY: '', C: 'two words', SET: 'shell' });
});

test('a folder or a missing file sets nothing', () => {
  const [env, file] = [{}, temporaryFile('other', 'A=1')];
  for (const path of [dirname(file), `${file}.missing`]) loadEnvFile(path, env);
  expect(env).toEqual({});
});
