import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ensureBrowser } from './browser.js';
import { install } from './install.js';
import { ROOT, runNode } from './run.js';
import { script } from './script.js';
import { buildApp, buildDemo } from './steps.js';

const REPORT = join(ROOT, '.build', 'test-report.json');

/**
 * @typedef {{ passed: number, failed: number, skipped: number }} Tally
 * @typedef {{ name: string, command: string[], tally?: (report: string) => Tally }} Check
 */

/** @type {Check[]} */
const CHECKS = [
  { name: 'Format', command: ['prettier/bin/prettier.cjs', '--check', '--log-level=warn', '.'] },
  { name: 'Lint', command: ['eslint/bin/eslint.js', '--max-warnings=0', '.'] },
  { name: 'Types', command: ['typescript/bin/tsc'] },
  {
    name: 'Unit and chain tests',
    command: ['vitest/vitest.mjs', 'run', '--reporter=default', '--reporter=json', `--outputFile.json=${REPORT}`],
    tally(report) {
      const { numPassedTests, numFailedTests, numPendingTests } = JSON.parse(report);
      return { passed: numPassedTests, failed: numFailedTests, skipped: numPendingTests };
    },
  },
  {
    name: 'Browser tests',
    command: ['@playwright/test/cli.js', 'test', '--reporter=list,json'],
    tally(report) {
      const { expected, unexpected, flaky, skipped } = JSON.parse(report).stats;
      return { passed: expected, failed: unexpected + flaky, skipped };
    },
  },
];

/**
 * A check with no tests of its own counts as one.
 * @param {Check} check
 * @returns {Promise<Tally>}
 */
async function runCheck({ name, command: [bin, ...args], tally }) {
  console.log(`\n== ${name}`);
  rmSync(REPORT, { force: true });
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: REPORT };
  const succeeded = await runNode(name, [`node_modules/${bin}`, ...args], { env }).then(
    () => true,
    () => false,
  );
  const counted = tally && existsSync(REPORT) ? tally(readFileSync(REPORT, 'utf8')) : undefined;
  const { passed, failed, skipped } = counted ?? { passed: Number(succeeded), failed: 0, skipped: 0 };
  // A runner can fail outside any test, as on a file that does not load.
  return { passed, failed: succeeded ? failed : Math.max(failed, 1), skipped };
}

await script(async () => {
  await install();
  await ensureBrowser();
  await buildDemo();
  await buildApp();

  const total = { passed: 0, failed: 0, skipped: 0 };
  const summary = [];
  for (const check of CHECKS) {
    const started = Date.now();
    const { passed, failed, skipped } = await runCheck(check);
    total.passed += passed;
    total.failed += failed;
    total.skipped += skipped;
    summary.push(`${failed > 0 ? 'FAIL' : 'ok  '} ${check.name} (${Math.round((Date.now() - started) / 1000)} s)`);
  }

  console.log(`\n${summary.join('\n')}`);
  console.log(`${total.passed} passed, ${total.failed} failed${total.skipped > 0 ? `, ${total.skipped} skipped` : ''}`);
  return total.failed > 0 ? 1 : 0;
});
