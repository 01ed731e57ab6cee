import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { PAGES } from '@/components/export/pages';
import { Supervisor } from '@/devnet/supervisor';
import { TidemarkError } from '@/lib/errors';
import { publicConfig } from '@/lib/networks/config';
import { IS_CHECKOUT, LICENCES } from '@/scripts/paths.js';
import { startApp } from './app';
import { EXPORT_USAGE } from './export-usage';
import { readStaticFiles } from './host/static-files';
import { MARK, siteFiles } from './host/static-site';
import { findDemo, parsePort } from './networks';
import { readFlags } from './read-flags';
import { DEMO } from './start-options';

/** Hidden files are not counted, so that a repository made for the site is welcome. */
function checkFolder(folder: string): void {
  if (!existsSync(folder)) return;
  if (!statSync(folder).isDirectory()) throw new TidemarkError('INVALID_INPUT', `${folder} is not a folder.`);
  const names = readdirSync(folder);
  const secrets = names.find((name) => name.startsWith('.env'));
  if (secrets)
    throw new TidemarkError(
      'INVALID_INPUT',
      `${folder} holds ${secrets}, which would be served too. Choose another --out.`,
    );
  if (names.every((name) => name.startsWith('.'))) return;
  const index = join(folder, 'index.html');
  if (existsSync(index) && readFileSync(index, 'utf8').includes(MARK)) return;
  throw new TidemarkError('INVALID_INPUT', `${folder} holds files that are not an export. Choose another --out.`);
}

/** The page and its icon, from the production build. */
async function render(): Promise<{ page: string; icon: string }> {
  const supervisor = new Supervisor();
  try {
    const url = await startApp({ host: '127.0.0.1', port: 0, network: '' }, supervisor);
    const read = async (path: string): Promise<string> => {
      const response = await fetch(url + path);
      if (!response.ok) throw new Error(`The app answered ${path} with HTTP ${response.status}.`);
      return response.text();
    };
    return { page: await read('/export-shell'), icon: await read('/icon.svg') };
  } finally {
    await supervisor.stop();
  }
}

export async function exportSite(args: string[]): Promise<void> {
  const { out, network: named = '', port, help } = readFlags(args, ['out', 'network', 'port'], EXPORT_USAGE);
  if (help) return console.log(EXPORT_USAGE);
  // npm runs scripts in the project's folder, but people name a folder from where they stand.
  const typedFrom = process.env.npm_lifecycle_event === 'export' ? process.env.INIT_CWD : undefined;
  const folder = out === undefined ? resolve('out') : resolve(typedFrom ?? '', out);
  checkFolder(folder);

  const [network, demoPort] = [named.toLowerCase(), parsePort(port)];
  const demo = network === DEMO ? await findDemo(demoPort) : '';
  const config = publicConfig({ ...process.env, TIDEMARK_NETWORK: network, TIDEMARK_DEMO: demo });
  if (IS_CHECKOUT) {
    const { buildApp, buildLicences } = await import('@/scripts/steps.js');
    await buildApp();
    await buildLicences();
  }
  const { page, icon } = await render();
  const files = { ...siteFiles(page, config), 'icon.svg': icon, 'licences.txt': readFileSync(LICENCES, 'utf8') };

  // Only what an export writes is replaced. A CNAME, say, stays.
  for (const name of ['_next', ...Object.keys(PAGES)]) rmSync(join(folder, name), { recursive: true, force: true });
  // Written rather than copied, so that a read-only package does not make a read-only export.
  for (const [name, content] of [...readStaticFiles(), ...Object.entries(files)]) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  console.log(`Exported to ${folder}. Serve it at the root of a domain.`);
}
