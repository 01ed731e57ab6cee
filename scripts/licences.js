// What is built holds other people's code, and their licences ask to travel with it.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ENTRIES, LICENCES } from './paths.js';
import { ROOT } from './run.js';

const HEADING = `Tidemark's own code is under the MIT licence. What is built from it also holds the work below, each part under its
own terms and unchanged but for compiling and bundling. The source of each is the npm package of that name and version.

Charts are drawn with TradingView Lightweight Charts(TM), copyright (c) 2025 TradingView, Inc., https://www.tradingview.com/`;

/** Next, the stylesheet and the subgraph's compiler bring these in, so no import of ours shows them. */
const UNIMPORTED = ['next', 'react', 'react-dom', 'tailwindcss', '@fontsource-variable/inter'];
const IN_SUBGRAPH = ['@graphprotocol/graph-ts', 'assemblyscript'];
const LICENCE_FILE = /^(licen[cs]es?|notice|copying)\b/i;

/** @param {string} name */
const folderOf = (name) => `node_modules/${name}`;
/** @param {string} folder */
const manifestOf = (folder) => JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8'));

/**
 * @param {string} folder
 * @param {RegExp} pattern
 */
function filesIn(folder, pattern) {
  const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' });
  return names.filter((name) => pattern.test(name) && !name.includes('.test.')).map((name) => join(ROOT, folder, name));
}

/**
 * The folders of the packages that these files import, however indirectly.
 * @param {string[]} entryPoints
 * @param {'node' | 'browser'} platform
 */
async function importedBy(entryPoints, platform) {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints,
    platform,
    bundle: true,
    splitting: true,
    format: 'esm',
    outdir: 'unwritten',
    write: false,
    metafile: true,
    external: [...UNIMPORTED, '*.css', '@/scripts/*', 'bufferutil', 'utf-8-validate'],
    logLevel: 'silent',
  });
  return Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
}

/** The packages that the contracts' build copies or compiles from: those that it names with a path. */
function contractPackages() {
  const sources = filesIn('devnet/contracts', /\.(js|sol)$/).map((file) => readFileSync(file, 'utf8'));
  const names = Object.keys(manifestOf('.').devDependencies);
  return names.filter((name) => sources.some((source) => new RegExp(`['"\`]${name}/`).test(source)));
}

/**
 * @param {string} path A licence, or a folder of them.
 * @returns {string[]}
 */
function textsAt(path) {
  if (!statSync(path).isDirectory()) return [readFileSync(path, 'utf8').trim()];
  return readdirSync(path).flatMap((name) => textsAt(join(path, name)));
}

/** @param {string} folder */
function credit(folder) {
  const { name, version, license, repository, homepage } = manifestOf(folder);
  const files = readdirSync(join(ROOT, folder)).filter((file) => LICENCE_FILE.test(file));
  const texts = files.flatMap((file) => textsAt(join(ROOT, folder, file)));
  const facts = [`${name} ${version}`, license, repository?.url ?? repository ?? homepage].filter(Boolean);
  return ['-'.repeat(80), facts.join(' | '), ...texts].join('\n\n');
}

/**
 * @param {string} title
 * @param {string[]} folders
 */
function section(title, folders) {
  const credits = new Set(folders.filter((folder) => existsSync(join(ROOT, folder))).map(credit));
  return [`${'='.repeat(80)}\n${title}`, ...[...credits].sort()].join('\n\n');
}

export async function writeLicences() {
  const imported = await Promise.all([
    importedBy([join(ROOT, 'components/shell/app.tsx'), join(ROOT, 'components/export/any-page.tsx')], 'browser'),
    importedBy([...Object.values(ENTRIES), ...filesIn('app', /route\.ts$/)], 'node'),
  ]);
  const libraries = [...new Set(imported.flat()), ...UNIMPORTED.map(folderOf)];
  const demo = [...contractPackages(), ...IN_SUBGRAPH].map(folderOf);
  const sections = [
    section('Libraries in the pages, the server and the command line', libraries),
    section(
      'Bytecode in the package, for the local demo alone. Some of these licences forbid use in production.\nA static export holds none of it.',
      demo,
    ),
  ];
  writeFileSync(LICENCES, `${[HEADING, ...sections].join('\n\n')}\n`);
}
