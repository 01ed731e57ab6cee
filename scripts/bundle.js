// The command line, the server and the demo as plain JavaScript, libraries included: one file loads faster than a
// thousand, and an installed package needs no TypeScript.
import { mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { BUNDLE, ENTRIES } from './paths.js';
import { ROOT } from './run.js';

/** A running command loads its chunks late, so those of earlier builds are kept for a while. */
const KEEP_OLD_MS = 24 * 3600 * 1000;

/**
 * These scripts know where the project is from where they are, so they stay there.
 * @type {import('esbuild').Plugin}
 */
const scriptsInPlace = {
  name: 'scripts-in-place',
  setup(bundler) {
    bundler.onResolve({ filter: /^@\/scripts\// }, ({ path }) => ({
      path: relative(BUNDLE, resolve(ROOT, path.slice('@/'.length))).replaceAll('\\', '/'),
      external: true,
    }));
  },
};

/** @satisfies {import('esbuild').BuildOptions} */
const OPTIONS = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  // Only ES modules can be cut down to what is used.
  mainFields: ['module', 'main'],
  external: ['next', 'bufferutil', 'utf-8-validate'],
  // Libraries written as CommonJS ask for Node's own modules with `require`.
  banner: { js: "import{createRequire as __requireAt}from'node:module';const require=__requireAt(import.meta.url);" },
  define: { __filename: 'import.meta.filename' },
  // Names stay, so that a stack trace can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  logLevel: 'silent',
};

/**
 * Runs each `*.baked.ts` now, and puts its exports in the bundle as JSON, without the code that made them.
 * @type {import('esbuild').Plugin}
 */
const baked = {
  name: 'baked',
  setup(bundler) {
    bundler.onLoad({ filter: /\.baked\.ts$/ }, async ({ path }) => {
      const outfile = join(BUNDLE, `baking-${crypto.randomUUID()}.js`);
      try {
        await build({ ...OPTIONS, entryPoints: [path], outfile, plugins: [scriptsInPlace] });
        const values = Object.entries(await import(pathToFileURL(outfile).href));
        const literal = (/** @type {unknown} */ value) => `JSON.parse(${JSON.stringify(JSON.stringify(value))})`;
        return { contents: values.map(([name, value]) => `export const ${name} = ${literal(value)};`).join('\n') };
      } finally {
        rmSync(outfile, { force: true });
      }
    });
  },
};

/** @param {Set<string>} current */
function removeOldFiles(current) {
  for (const file of readdirSync(BUNDLE).map((name) => join(BUNDLE, name))) {
    const written = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (!current.has(file) && Date.now() - written > KEEP_OLD_MS) rmSync(file, { force: true });
  }
}

export async function bundle() {
  const { outputFiles } = await build({
    ...OPTIONS,
    entryPoints: ENTRIES,
    outdir: BUNDLE,
    splitting: true,
    write: false,
    plugins: [scriptsInPlace, baked],
  });

  // Another process may be starting from the bundle. Each file appears whole, and an entry after its chunks.
  const isEntry = (/** @type {string} */ path) => Object.hasOwn(ENTRIES, relative(BUNDLE, path).replace(/\.js$/, ''));
  mkdirSync(BUNDLE, { recursive: true });
  for (const { path, contents } of outputFiles.sort((a, b) => Number(isEntry(a.path)) - Number(isEntry(b.path)))) {
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  }
  removeOldFiles(new Set(outputFiles.map(({ path }) => path)));
}
