import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { startFaultProxy } from '../proxy';
import { startWorld } from './world';

export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 10 });

/** Closes `thing` when the test ends. */
export const closing = (thing) => (onTestFinished(() => thing.close()), thing);

export const proxyFor = async (world) => closing(await startFaultProxy(world.network));

/** One world for a file. Its fields are there once the tests run. */
export function shareWorld(prepare, options?) {
  const world = {} as Awaited<ReturnType<typeof startWorld>>;
  beforeAll(async () => prepare(Object.assign(world, await startWorld(options))));
  afterAll(() => world.close?.());
  return world;
}
