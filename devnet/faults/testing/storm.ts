import { setTimeout } from 'node:timers/promises';
import { Random } from '@/devnet/simulation/random';
import { startFaultProxy } from '../proxy';
import { memoryCache, openScreen } from './screen';
import { startWorld } from './world';

const FAULTS_PER_ROUND = 10;
/** Faults last this many steps, so that they overlap. */
const STEPS_PER_FAULT = 3;

/** Each injects one fault. It returns the key of `proxy.faults` that it set, or else whether it hit anything. */
function catalogue(world, proxy, random) {
  const share = () => random.pick([0.3, 0.6, 1]);
  const set = (key, value) => ((proxy.faults[key] = value), key);
  const reorg = (deepest) => world.reorg(random.integer(1, deepest + 1)).then(() => true);
  return {
    'shallow reorg': () => reorg(3),
    'deep reorg': () => reorg(20),
    'dropped socket': () => proxy.dropSockets() > 0,
    'silent socket': () => proxy.silenceSockets() > 0,
    'refused socket': () => (proxy.dropSockets(), set('refuseSockets', true)),
    'duplicate pushes': () => set('pushes', { twice: true, late: 40, share: share() }),
    'late pushes': () => set('pushes', { late: 200, share: share() }),
    'lost pushes': () => set('pushes', { lost: true, share: 0.4 }),
    'lagging replica': () =>
      set('replica', { blocks: random.integer(1, 6), share: share(), hidesLag: random.chance(0.4) }),
    'replica on an old fork': async () => {
      await proxy.freezeReplica({ share: share(), hidesLag: random.chance(0.4) });
      await reorg(8);
      return 'replica';
    },
    'lagging head': () => (proxy.dropSockets(), set('headLag', { blocks: random.integer(1, 8), share: share() })),
    'range limit': () => set('maxRange', random.pick([3, 10])),
    'log limit': () => set('maxLogs', 4),
    'logs without times': () => set('untimedLogs', true),
    '429': () => set('node', { fails: 'rate limit', share: share() }),
    'broken node': () => set('node', { fails: random.pick(['down', 'garbage']), share: share() }),
    'hanging node': () => set('node', { fails: 'hang', share: 0.05 }),
    'stalled subgraph': async () => {
      await world.runner.catchUp();
      await proxy.stallSubgraph((await world.height()) - random.integer(0, 115), random.chance(0.5));
      return 'stall';
    },
    'broken subgraph': () =>
      set('subgraph', { fails: random.pick(['down', 'garbage', 'rate limit', 'bad key']), share: share() }),
    'frozen tab': async () => {
      // A replica that hides a lag of more than 32 blocks is beyond what the client can tell.
      delete proxy.faults.replica;
      proxy.silenceSockets();
      set('node', { fails: 'down' });
      await world.trade(5);
      await world.mine(random.integer(30, 90));
      return 'node';
    },
  };
}

/**
 * Rounds of faults on a chain of its own. After each, the screen must come to equal the chain. The seed fixes the
 * trades and the faults, though not the timing. Returns how many faults of each kind hit something.
 */
export async function runStorm(seed, rounds) {
  const random = new Random(seed);
  const world = await startWorld({ seed: seed + 1 });
  const proxy = await startFaultProxy(world.network, { seed });
  const faults = Object.entries(catalogue(world, proxy, random));
  const options = { historyCache: memoryCache(), timing: { timeout: 1_000 } };
  const tally = {};
  let story = [];
  let screen;

  function reopen() {
    screen?.close();
    const without = random.pick([{}, {}, {}, { wsUrls: [] }, { bookSubgraphUrls: [], poolSubgraphUrls: [] }]);
    story.push(`page opened${Object.keys(without).map((key) => ` without ${key}`)}`);
    screen = openScreen(
      world,
      { ...proxy.network, ...without },
      random.chance(0.5) ? options : { timing: options.timing },
    );
  }

  async function round() {
    const active = [];
    const count = (name) => (tally[name] = (tally[name] ?? 0) + 1);
    function end({ name, key, value, hits }) {
      if ((proxy.hits[key] ?? 0) > hits) count(name);
      if (proxy.faults[key] === value) proxy.faults[key] = undefined;
    }
    for (let step = 0; step < FAULTS_PER_ROUND; step++) {
      const [name, inject] = random.pick(faults);
      story.push(name);
      const key = await inject();
      if (key === true) count(name);
      active.push(typeof key === 'string' && { name, key, value: proxy.faults[key], hits: proxy.hits[key] ?? 0 });
      // History is read when a page opens, so that is when a subgraph's faults matter.
      if (!screen || random.chance(name.endsWith('subgraph') ? 0.7 : 0.1)) reopen();
      await world.trade(random.integer(0, 4));
      await setTimeout(random.integer(0, 120));
      if (active.length === STEPS_PER_FAULT) active.splice(0, 1).filter(Boolean).forEach(end);
    }
    active.filter(Boolean).forEach(end);
    proxy.heal();
    await screen.settle();
  }

  try {
    await world.trade(40);
    await world.mine(60);
    await world.trade(20);
    for (let done = 0; done < rounds; done++) {
      story = [`round ${done + 1}`];
      await round();
    }
    return tally;
  } catch (cause) {
    throw new Error(`Seed ${seed} failed (rerun with FAULT_SEED=${seed}): ${cause.message}\n${story.join(', ')}`, {
      cause,
    });
  } finally {
    screen?.close();
    await proxy.close();
    await world.close();
  }
}
