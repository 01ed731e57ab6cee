import { execFile } from 'node:child_process';
import { lstatSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { startPart } from '@/devnet/part';

/** What npm tells a script about the checkout, its .npmrc included. A stranger's shell has none of it. */
const OF_THE_CHECKOUT = /^(npm_(package_|lifecycle_|command|config_(local_prefix|legacy_peer_deps))|INIT_CWD)/i;

/** A new project outside the checkout, in which to install the package as a stranger would. */
export function newProject() {
  const cli = process.env.npm_execpath;
  if (!cli) throw new Error('Run this with "npm run test:package".');
  const folder = mkdtempSync(join(tmpdir(), 'tidemark package '));
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');

  const unset = Object.keys(process.env).filter((name) => OF_THE_CHECKOUT.test(name));
  const env = {
    ...process.env,
    ...Object.fromEntries(unset.map((name) => [name, undefined])),
    TIDEMARK_STATE_DIR: join(folder, 'state'),
  };
  const npx = (args: string[]) => [cli, 'exec', '--no', '--', 'tidemark', ...args];
  const node = async (args: string[], cwd = folder) =>
    (await promisify(execFile)(process.execPath, args, { cwd, env, maxBuffer: 1e8 })).stdout;

  return {
    folder,
    npm: (args: string[], cwd?: string) => node([cli, ...args], cwd),
    tidemark: (...args: string[]) => node(npx(args)),
    /** For a command that keeps running. */
    spawn: (...args: string[]) =>
      startPart('npx tidemark', process.execPath, npx(args), { cwd: folder, env, stdio: 'pipe' }),

    /** Everything that is installed, with when it last changed. A folder's time shows even a file that came and went. */
    listInstalled() {
      const modules = join(folder, 'node_modules');
      const names = readdirSync(modules, { recursive: true, encoding: 'utf8' });
      return names.map((name) => `${name.replaceAll('\\', '/')} ${lstatSync(join(modules, name)).mtimeMs}`);
    },

    remove: () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }),
  };
}

export type Project = ReturnType<typeof newProject>;
