// Builds what the package ships. npm runs this to pack, and to install from a git URL, but also on a checkout's own install.
import { existsSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { BUNDLE } from './paths.js';
import { ROOT, runNode } from './run.js';
import { script } from './script.js';
import { buildLicences } from './steps.js';

function isOwnInstall() {
  const { npm_command: command = '', npm_config_local_prefix: project = ROOT } = process.env;
  return !['pack', 'publish', 'run', 'run-script'].includes(command) && realpathSync(project) === realpathSync(ROOT);
}

/** Next reaches a package that it did not bundle through a link, and a tarball holds no links. */
function checkAppIsWhole() {
  const links = join(ROOT, '.next', 'node_modules');
  if (!existsSync(links) || readdirSync(links).length === 0) return;
  throw new Error(`The app needs ${readdirSync(links).join(', ')} unbundled. Add them to transpilePackages.`);
}

await script(async () => {
  if (isOwnInstall()) return;
  // A checkout keeps the chunks of earlier bundles for a while.
  rmSync(BUNDLE, { recursive: true, force: true });
  // What `npm pack` prints is the tarball's name, and scripts read it.
  await runNode('The build', ['scripts/build.js'], { stdio: ['ignore', process.stderr, process.stderr] });
  await buildLicences();
  checkAppIsWhole();
});
