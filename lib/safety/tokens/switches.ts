import { getStorageAt } from 'viem/actions';
import { mapFew } from '@/lib/sources/task';
import { DAY } from '@/lib/time';
import { wordOf, type Overrides } from '../simulation/run-blocks';
import { slotsRead } from '../simulation/trace-storage';
import { fund, type Source } from './behaviour';
import { balanceOf, experiment, stranger, transfer, type Subject } from './calls';
import { conjure, mergeOverrides, setSlot } from './supply';
import type { Hints } from './types';

const MOST_SLOTS = 24;
const ADDRESS_BYTES = 20;

/**
 * The values that a slot would have with one of its flags turned over. A flag is a byte of 0 or 1, alone or with other
 * flags in a slot, or packed beside an address. Other numbers are left alone: a tax of 25,600% proves nothing.
 */
function flagFlips(value: bigint): bigint[] {
  const byteAt = (index: number): bigint => (value >> BigInt(8 * index)) & 0xffn;
  const length = Math.max(1, Math.ceil(value.toString(16).length / 2));
  const all = Array.from({ length }, (_, index) => index);
  const onlyFlags = all.every((index) => byteAt(index) <= 1n);
  const besideAddress =
    length > ADDRESS_BYTES ? [0, 1, ADDRESS_BYTES, ADDRESS_BYTES + 1] : [ADDRESS_BYTES, ADDRESS_BYTES + 1];
  const places = onlyFlags ? all.slice(0, 4) : length >= ADDRESS_BYTES - 1 ? besideAddress : [];
  return places.filter((index) => byteAt(index) <= 1n).map((index) => value ^ (1n << BigInt(8 * index)));
}

/**
 * Finds switches by what they do, whatever they are called. It turns over each flag that a transfer reads. One that then
 * stops that transfer alone is a blocklist; one that stops an unrelated transfer too is a pause.
 * Undefined if the node cannot say what a transfer reads.
 */
export async function findSwitches(subject: Subject, source: Source): Promise<Omit<Hints, 'upgradeable'> | undefined> {
  const { client, token, block } = subject;
  const [sender, receiver, other, otherReceiver] = [source.custodian ?? stranger(), stranger(), stranger(), stranger()];
  const [forSender, forOther] = await Promise.all([
    source.custodian ? { calls: [], overrides: {} } : conjure(subject, sender, source.amount),
    fund(subject, other, source),
  ]);
  if (!forSender || !forOther) return undefined;
  const amount = source.amount / 8n;
  const suspect = transfer(token, sender, receiver, amount);
  const slots = await slotsRead(client, block, { ...suspect, gasPrice: undefined }, forSender.overrides).catch(
    () => undefined,
  );
  if (!slots) return undefined;

  const setup = { calls: forOther.calls, overrides: mergeOverrides(forSender.overrides, forOther.overrides) };
  async function whatMoves(overrides?: Overrides): Promise<boolean[]> {
    const arrivals = [balanceOf(token, receiver), balanceOf(token, otherReceiver)];
    const calls = [suspect, transfer(token, other, otherReceiver, amount), ...arrivals];
    const result = await experiment(subject, [setup, { calls, overrides, time: subject.time + DAY }]);
    // A flip of the receiver's own balance gives it one unit.
    return arrivals.map((read) => (wordOf(result(read)) ?? 0n) > 1n);
  }
  const pretended = ({ address, slot }: (typeof slots)[number]): boolean =>
    Boolean(setup.overrides[address]?.stateDiff?.[slot]);
  const flips = await mapFew(slots.filter((slot) => !pretended(slot)).slice(0, MOST_SLOTS), async (slot) => {
    const value = BigInt((await getStorageAt(client, { ...slot, blockNumber: BigInt(block) })) ?? 0);
    return flagFlips(value).map((flipped) => ({ raised: flipped > value, overrides: setSlot(slot, flipped) }));
  });
  const [[moves, otherMoves], outcomes] = await Promise.all([
    whatMoves(),
    mapFew(flips.flat(), async ({ raised, overrides }) => ({ raised, moved: await whatMoves(overrides) })),
  ]);

  const paused = !otherMoves && outcomes.some(({ moved }) => moved[1] || (!moves && moved[0]));
  const stopsAll = Boolean(otherMoves) && outcomes.some(({ moved }) => !moved[0] && !moved[1]);
  const stopsOne =
    Boolean(moves && otherMoves) && outcomes.some(({ raised, moved }) => raised && !moved[0] && moved[1]);
  return { paused, pausable: paused || stopsAll, blocklist: stopsOne };
}
