// The subgraph runner as a process of its own, so that it indexes on another core while the chain is seeded.
import { describeError } from '@/lib/errors';
import { startRunner, type RunnerOptions } from './runner/start';

function fail(error: unknown): never {
  console.error(describeError(error));
  process.exit(1);
}

const options: RunnerOptions = JSON.parse(process.argv[2] ?? '');
const runner = await startRunner(options).catch(fail);
console.log(`Serving ${runner.url}`);
fail(await runner.failed);
