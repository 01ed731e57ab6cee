import { cpus } from 'node:os';
import { heap } from './heap';
import { help } from './help';
import { flood, latency } from './live';
import type { Result } from './measure';
import { opening, scriptWeight } from './opening';
import { inOwnProcess } from './own-process';
import { panning } from './panning';
import { pools } from './pools';
import { positions } from './positions';
import { safety } from './safety';
import { setStage, type Stage } from './stage';

/** In the order that they run: the later ones stop the simulation and add to the demo's history. */
const IN_NODE = {
  average: inOwnProcess('wholeAverage'),
  block: inOwnProcess('newBlock'),
  pools,
  positions,
  safety,
  help,
};
const IN_BROWSER = { opening, script: scriptWeight, panning, latency, heap, flood };

/** Runs the named benchmarks, or all. Says whether every target held. */
export async function runBenchmarks(names: string[]): Promise<boolean> {
  const known = [...Object.keys(IN_NODE), ...Object.keys(IN_BROWSER)];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from: ${known.join(', ')}.`);
  const chosen = <Run>(group: Record<string, Run>): Run[] =>
    Object.entries(group).flatMap(([name, run]) => (names.length === 0 || names.includes(name) ? [run] : []));

  let held = true;
  function print(results: Result[]): void {
    for (const { what, measured, target, holds } of results) {
      console.log(`${holds ? 'holds ' : 'MISSED'} ${what}\n       ${measured}. Target: ${target}.`);
      held &&= holds;
    }
  }

  console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
  for (const run of chosen<() => Result[] | Promise<Result[]>>(IN_NODE)) print(await run());
  let stage: Stage | undefined;
  try {
    for (const run of chosen(IN_BROWSER)) print(await run((stage ??= await setStage())));
  } finally {
    await stage?.stop();
  }
  return held;
}
