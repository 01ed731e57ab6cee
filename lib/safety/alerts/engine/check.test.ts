import fc from 'fast-check';
import { numberToHex } from 'viem';
import { describe, expect, it } from 'vitest';
import { EndpointError } from '@/lib/sources/endpoints';
import { createHeaders } from '@/lib/sources/headers';
import { check } from './check';
import { blocksOf } from './probe';
import { extendTrail } from './progress';
import { checkPastRefusals } from './refusals';

const FINALITY = 16;

/** A chain whose every block is above the line (1) or not (0), and a watcher that remembers only what it stores. */
function openWorld({ demo = false, reach = undefined } = {}) {
  let serial = 0;
  let blocks = [];
  let stored: string | undefined;
  const said: string[] = [];
  const standing = new Map<string, number>();

  function mine(values: number[]) {
    for (const value of values) {
      const parentHash = blocks.at(-1)?.hash ?? numberToHex(0, { size: 32 });
      const hash = `0x${(++serial).toString(16).padStart(8, '0').padEnd(64, 'f')}`;
      blocks.push({ number: numberToHex(blocks.length), hash, parentHash, timestamp: numberToHex(serial), value });
    }
  }
  const headers = createHeaders(async (_, [tag], inspect) => {
    const block = (tag === 'latest' ? blocks.at(-1) : blocks[Number(tag)]) ?? null;
    inspect?.(block);
    return block;
  });
  const news = (already) => ({ title: already ? 'already' : 'crossed', detail: '', value: '' });
  const probe = {
    reach,
    async read(span) {
      if (blocksOf({ ...span, opening: false }).some(world.isRefused))
        throw new EndpointError('node', 'refused', 'Pruned.');
      const samples = blocksOf(span).map((block) =>
        blocks[block].value ? { block, side: 'met', news } : { block, side: 'clear' },
      );
      world.duringRead?.();
      return { samples, reading: { text: '', met: false } };
    },
  };

  async function look({ keep = true, head = undefined, reopenFrom = undefined, how = check } = {}) {
    const chain = { headers, network: { finalityDepth: FINALITY, blockTime: 12, demo } };
    const request = { subject: 's', probe, progress: stored && JSON.parse(stored), lookBack: Infinity, reopenFrom };
    const checked = await how(chain, { ...request, head: await headers.read(head ?? 'latest') });
    if (!keep) return checked;
    stored = JSON.stringify(checked.progress);
    const { fired, moved, undone } = checked.findings;
    for (const { id } of undone) expect(standing.delete(id)).toBe(true);
    for (const { id } of moved) expect(standing.has(id)).toBe(true);
    for (const { id } of fired) expect(said).not.toContain(id);
    said.push(...fired.map(({ id }) => id));
    for (const { id, block } of [...fired, ...moved]) standing.set(id, block);
    return checked;
  }

  const world = {
    duringRead: undefined,
    isRefused: (_block: number) => false,
    mine,
    look,
    said,
    blocks: () => blocks,
    standing: () => [...standing.values()].sort((a, b) => a - b),
    fork(depth: number, values: number[]) {
      blocks = blocks.slice(0, blocks.length - depth);
      mine(values);
    },
    restore: (saved) => (blocks = [...saved]),
  };
  mine(Array(30).fill(0));
  return world;
}

describe('checking', () => {
  it('tells of every crossing on the final chain once, through bursts, reorgs and deaths before the write', async () => {
    const values = fc.array(fc.integer({ min: 0, max: 1 }), { maxLength: 40, size: 'medium' });
    const step = fc.record({ depth: fc.nat(FINALITY), values, forks: fc.boolean(), dies: fc.boolean() });
    let reorgsThatUndid = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(step, { maxLength: 12 }), async (steps) => {
        const world = openWorld();
        await world.look();
        for (const { depth, values, forks, dies } of steps) {
          world.fork(forks ? Math.min(depth, values.length) : 0, values);
          const lost = dies && (await world.look({ keep: false }));
          const { findings } = await world.look();
          if (lost) expect(findings).toEqual(lost.findings);
          reorgsThatUndid += Math.sign(findings.undone.length);
          const met = (block: number) => block >= 29 && world.blocks()[block].value === 1;
          expect(world.standing()).toEqual([...world.blocks().keys()].filter((block) => met(block) && !met(block - 1)));
        }
      }),
      { seed: 7, numRuns: 150 },
    );
    expect(reorgsThatUndid).toBeGreaterThan(10);
  });

  it('D3: says nothing new of a crossing that a reorg moves, and takes back one that it removes', async () => {
    const world = openWorld();
    await world.look();
    world.mine([0, 1, 1]);
    await world.look();
    const original = [...world.blocks()];
    world.fork(2, [0, 1]);
    expect((await world.look()).findings).toMatchObject({ fired: [], undone: [], moved: [{ block: 32 }] });
    world.fork(2, [0, 0]);
    expect((await world.look()).findings.undone).toMatchObject([{ id: world.said[0] }]);
    // The very same block again is news again, under an id that nobody has seen.
    world.restore(original);
    expect((await world.look()).findings.fired).toMatchObject([{ block: 31 }]);
  });

  it('fires at once for what holds already, and not again when blocks are read a second time', async () => {
    const world = openWorld();
    world.mine([1]);
    expect((await world.look()).findings.fired).toMatchObject([{ title: 'already', block: 30 }]);
    world.mine([1, 0, 1]);
    await world.look();
    expect((await world.look({ reopenFrom: 30 })).findings).toEqual({ fired: [], moved: [], undone: [] });
    expect(world.standing()).toEqual([30, 33]);
  });

  it('waits for a node that is behind, and drops a read that a reorg overtook', async () => {
    const world = openWorld();
    await world.look();
    await expect(world.look({ head: 27 })).rejects.toThrow('The node is at block 27');
    world.mine([1]);
    world.duringRead = () => world.fork(1, [0]);
    await expect(world.look()).rejects.toThrow('reorganised');
    expect(world.said).toEqual([]);
  });

  it.each([20, 90])('starts afresh on a restarted demo of %i blocks, and reads none of its past', async (length) => {
    const world = openWorld({ demo: true });
    await world.look();
    world.mine([1]);
    await world.look();
    world.fork(
      31,
      Array.from({ length }, (_, block) => 1 - (block % 2)),
    );
    expect((await world.look()).findings).toEqual({ fired: [], moved: [], undone: [] });
    world.mine([1]);
    expect((await world.look()).findings.fired).toMatchObject([{ title: 'crossed', block: length }]);
  });

  it('names the blocks that it could not reach, and does not repeat across them', async () => {
    const world = openWorld({ reach: 5 });
    world.mine([1]);
    await world.look();
    world.mine([...Array(16).fill(1), 1, 0, 1, 1]);
    const { findings } = await world.look();
    expect(findings).toMatchObject({ gap: { fromBlock: 31, toBlock: 44 }, fired: [{ block: 49 }], undone: [] });
    world.mine([1]);
    expect((await world.look()).progress.gap).toEqual(findings.gap);
  });

  it('D7: gives up exactly the old blocks that are refused for good, and none if all are', async () => {
    const world = openWorld();
    await world.look();
    world.mine(Array.from({ length: 400 }, (_, index) => Number([99, 200, 301, 429].includes(30 + index))));
    world.isRefused = () => true;
    await expect(world.look({ how: checkPastRefusals })).rejects.toThrow('Pruned.');
    world.isRefused = (block) => block >= 100 && block <= 300;
    let checked;
    while (checked?.to.number !== 429) checked = await world.look({ how: checkPastRefusals });
    expect([world.standing(), checked.progress.gap]).toEqual([[99, 301, 429], { fromBlock: 100, toBlock: 300 }]);
  });

  it('reads a long gap in parts', async () => {
    const world = openWorld();
    await world.look();
    world.mine([...Array(5_500).fill(0), 1, 0]);
    expect([(await world.look()).to.number, (await world.look()).to.number]).toEqual([5_029, 5_531]);
    expect(world.standing()).toEqual([5_530]);
  });
});

it('keeps a short trail that always reaches a final block', () => {
  let trail = [{ number: 0, hash: '0x' }];
  for (let number = 256; number < 3_000; number++) {
    trail = extendTrail(trail, { number, hash: '0x' }, 256);
    expect([trail[0].number <= number - 256, trail.at(-1).number, trail.length <= 12]).toEqual([true, number, true]);
  }
});
