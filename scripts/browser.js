import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run, runNode } from './run.js';

/** Chromium with no window or toolbar. It opens a page for about a sixth less work. */
const SHELL = 'chromium-headless-shell';
const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];

/** macOS and Windows install Chrome outside the PATH. */
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  join(process.env.PROGRAMFILES ?? 'C:\\Program Files', 'Google', 'Chrome', 'Application', 'chrome.exe'),
];

/** @param {string[]} commands */
function onPath(commands) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command))).find(existsSync);
}

/**
 * The browser in `CHROME_PATH`, else one on the PATH, else one that Playwright has downloaded.
 * @param {{ whole?: boolean }} [options] With `whole`, the lighter shell is taken only for want of a whole browser.
 */
export async function findBrowser({ whole = false } = {}) {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH is ${chosen}, and there is no such file.`);
  if (chosen) return chosen;
  const { chromium } = await import('@playwright/test');
  return (
    onPath(whole ? [...COMMANDS, SHELL] : [SHELL, ...COMMANDS]) ??
    [...USUAL_PLACES, chromium.executablePath()].find(existsSync)
  );
}

function isRootOnDebian() {
  // Ubuntu has apt-get too, but its package is only a pointer to a snap.
  return process.getuid?.() === 0 && onPath(['apt-get']) !== undefined && !existsSync('/etc/lsb-release');
}

/** Installs Chromium if there is no browser. */
export async function ensureBrowser() {
  if (await findBrowser()) return;
  console.log('Installing Chromium for the browser tests');
  if (isRootOnDebian()) {
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    await run('apt-get update', 'apt-get', ['update', '-qq'], { env });
    await run('Installing Chromium', 'apt-get', ['install', '-qq', '--no-install-recommends', SHELL], { env });
  } else {
    const libraries = process.getuid?.() === 0 ? ['--with-deps'] : [];
    await runNode('Installing Chromium', ['node_modules/@playwright/test/cli.js', 'install', ...libraries, 'chromium']);
  }
  if (!(await findBrowser())) throw new Error('No browser was found after installing one. Name one in CHROME_PATH.');
}

/** Naming any replaces Playwright's own list, so those of its entries that matter here are repeated. */
const UNWANTED_FEATURES = [
  // The address bar's pop-ups are pages too, and loading them for each new window takes most of a second.
  ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'WebUIOmniboxFullPopup', 'PreloadTopChromeWebUI', 'InitialWebUI'],
  ['PaintHolding', 'DestroyProfileOnBrowserClose', 'AvoidUnnecessaryBeforeUnloadCheckSync', 'HttpsUpgrades'],
  ['MediaRouter', 'OptimizationHints', 'NetworkTimeServiceQuerying', 'PreconnectToSearch', 'AimEnabled', 'LensOverlay'],
];

/** Nothing can be sent anywhere but 127.0.0.1. With no graphics card, plain drawing is faster than an emulated one. */
export const BROWSER_FLAGS = [
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--no-proxy-server',
  '--disable-gpu',
  `--disable-features=${UNWANTED_FEATURES.flat().join()}`,
];
