import { readFileSync, statSync } from 'node:fs';
import { parseEnv } from 'node:util';

/**
 * Adds a file's settings to `env`, where they are not set already. Unlike `process.loadEnvFile`, it reads what Notepad
 * and PowerShell save, and passes over a folder of that name, which is where Python users keep their packages.
 * @param {string} file
 * @param {Record<string, string | undefined>} env
 */
export function loadEnvFile(file, env = process.env) {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return;
  const bytes = readFileSync(file);
  const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  for (const [name, value] of Object.entries(parseEnv(text))) env[name] ??= value;
}
