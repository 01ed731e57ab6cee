import { closeSync, existsSync, mkdirSync, openSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ensureBrowser } from './browser.js';
import { install } from './install.js';
import { ROOT, runNode } from './run.js';
import { script } from './script.js';
import { buildApp, buildDemo } from './steps.js';

const RESULTS = join(ROOT, '.build', 'checks');
const UNIT_REPORT = join(RESULTS, 'unit.json');

/**
 * @typedef {{ passed: number, failed: number, skipped: number }} Tally
 * @typedef {{ name: string, command: string[], env?: Record<string, string>, report?: string, tally?: (report: string) => Tally }} Check
 * @typedef {Tally & { name: string, seconds: number }} Outcome
 */

/**
 * The projects run side by side, so each has its own folder and ports.
 * @param {string} name
 * @param {'shared' | 'own'} project
 * @returns {Check}
 */
function browserTests(name, project) {
  const report = join(RESULTS, `${project}.json`);
  const flags = [`--project=${project}`, `--output=test-results/${project}`, '--reporter=list,json'];
  const port = Number(process.env.E2E_PORT ?? 3100) + (project === 'own' ? 60 : 0);
  return {
    name,
    command: ['@playwright/test/cli.js', 'test', ...flags],
    env: { PLAYWRIGHT_JSON_OUTPUT_FILE: report, E2E_PORT: String(port) },
    report,
    tally(text) {
      const { expected, unexpected, flaky, skipped } = JSON.parse(text).stats;
      return { passed: expected, failed: unexpected + flaky, skipped };
    },
  };
}

/** @type {Check} */
const UNIT_TESTS = {
  name: 'Unit and chain tests',
  command: ['vitest/vitest.mjs', 'run', '--reporter=default', '--reporter=json', `--outputFile.json=${UNIT_REPORT}`],
  report: UNIT_REPORT,
  tally(report) {
    const { numPassedTests, numFailedTests, numPendingTests } = JSON.parse(report);
    return { passed: numPassedTests, failed: numFailedTests, skipped: numPendingTests };
  },
};

/** @type {Check[]} */
const NEEDING_NO_BUILD = [
  { name: 'Format', command: ['prettier/bin/prettier.cjs', '--check', '--log-level=warn', '.'] },
  { name: 'Lint', command: ['eslint/bin/eslint.js', '--max-warnings=0', '.'] },
];

/** @type {Check[]} */
const NEEDING_THE_BUILD = [
  { name: 'Types', command: ['typescript-native/bin/tsc'] },
  { name: 'Dead code, dependencies and cycles', command: ['knip/bin/knip.js', '--no-progress'] },
];

/**
 * Its output is printed in one piece at its end. A check with no tests of its own counts as one.
 * @param {Check} check
 * @param {{ yielding?: boolean }} [options]
 * @returns {Promise<Outcome>}
 */
async function runCheck({ name, command: [bin, ...args], env, report, tally }, options) {
  const log = join(RESULTS, `${name.replace(/\W+/g, '-').toLowerCase()}.log`);
  const [output, started] = [openSync(log, 'w'), Date.now()];
  const succeeded = await runNode(name, [`node_modules/${bin}`, ...args], {
    env: { ...process.env, ...env },
    stdio: ['ignore', output, output],
    ...options,
  }).then(
    () => true,
    () => false,
  );
  closeSync(output);
  console.log(`\n== ${name}: ${succeeded ? 'ok' : 'FAILED'}\n${readFileSync(log, 'utf8')}`.trimEnd());

  const counted = report && existsSync(report) ? tally?.(readFileSync(report, 'utf8')) : undefined;
  const { passed, failed, skipped } = counted ?? { passed: Number(succeeded), failed: 0, skipped: 0 };
  const seconds = Math.round((Date.now() - started) / 1000);
  // A runner can fail outside any test, as on a file that does not load.
  return { name, seconds, passed, failed: succeeded ? failed : Math.max(failed, 1), skipped };
}

await script(async () => {
  await install();
  rmSync(RESULTS, { recursive: true, force: true });
  mkdirSync(RESULTS, { recursive: true });

  console.log('Running the checks. Their output so far is in .build/checks.');

  // Two lanes of tests that end at about the same time. The static checks use the moments in which a core is idle.
  const whenIdle = (/** @type {Check} */ check) => runCheck(check, { yielding: true });
  const early = NEEDING_NO_BUILD.map(whenIdle);
  await Promise.all([ensureBrowser(), buildDemo(), buildApp()]);
  const unit = runCheck(UNIT_TESTS);
  const outcomes = await Promise.all([
    ...early,
    ...NEEDING_THE_BUILD.map(whenIdle),
    unit,
    unit.then(() => runCheck(browserTests('Tests that start a demo', 'own'))),
    runCheck(browserTests('Browser tests', 'shared')),
  ]);

  const sum = (/** @type {keyof Tally} */ field) => outcomes.reduce((total, outcome) => total + outcome[field], 0);
  const lines = outcomes.map(({ name, failed, seconds }) => `${failed > 0 ? 'FAIL' : 'ok  '} ${name} (${seconds} s)`);
  const skipped = sum('skipped') > 0 ? `, ${sum('skipped')} skipped` : '';
  console.log(`\n${lines.join('\n')}\n${sum('passed')} passed, ${sum('failed')} failed${skipped}`);
  return sum('failed') > 0 ? 1 : 0;
});
