export interface Result {
  what: string;
  measured: string;
  target: string;
  holds: boolean;
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1] ?? NaN;
}

export const median = (values: readonly number[]): number => percentile(values, 0.5);
export const ms = (value: number): string => `${Number(value.toPrecision(3))} ms`;

const RUNS = 5;

/** It holds if the slowest run is within `limit` milliseconds. */
export async function timed(what: string, limit: number, read: () => Promise<unknown>): Promise<Result> {
  const times: number[] = [];
  while (times.length < RUNS) {
    const started = performance.now();
    await read();
    times.push(performance.now() - started);
  }
  const slowest = Math.max(...times);
  const measured = `median ${ms(median(times))}, slowest of ${RUNS} ${ms(slowest)}`;
  return { what, measured, target: `within ${ms(limit)}`, holds: slowest <= limit };
}

/** The median time of each rival. They take turns, so that a slow moment of the machine falls on all alike. */
export function race<Name extends string>(rivals: Record<Name, () => unknown>, rounds: number): Record<Name, number> {
  const entries = Object.entries<() => unknown>(rivals).map(([name, run]) => ({ name, run, times: [] as number[] }));
  const warmUp = Math.ceil(rounds / 4);
  for (let round = -warmUp; round < rounds; round++) {
    for (const { run, times } of entries) {
      const started = performance.now();
      run();
      if (round >= 0) times.push(performance.now() - started);
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}

/** A price that wanders like a market's, the same on every run. */
export const priceAt = (index: number): number =>
  2500 +
  60 * Math.sin(index / 41_000) +
  12 * Math.sin(index / 2300) +
  2 * Math.sin(index / 67) +
  0.4 * Math.sin(index * index);
