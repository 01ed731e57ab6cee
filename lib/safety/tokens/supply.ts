import { pad, toHex, type Address, type Hex } from 'viem';
import { mapFew } from '@/lib/sources/task';
import { wordOf, type CallBlock, type Overrides } from '../simulation/run-blocks';
import { slotsRead, type Slot } from '../simulation/trace-storage';
import { balanceOf, experiment, type Subject } from './calls';

/** A proxy, a blocklist and the balance itself come to fewer. */
const MOST_SLOTS = 8;

export const setSlot = ({ address, slot }: Slot, value: bigint): Overrides => ({
  [address]: { stateDiff: { [slot]: pad(toHex(value)) } },
});

export function mergeOverrides(...all: (Overrides | undefined)[]): Overrides {
  const merged: Overrides = {};
  for (const [address, { stateDiff }] of all.flatMap((each) => Object.entries(each ?? {}))) {
    const key = address.toLowerCase() as Hex;
    merged[key] = { stateDiff: { ...merged[key]?.stateDiff, ...stateDiff } };
  }
  return merged;
}

/**
 * Gives `owner` a balance without anyone's help, by writing to the slot that `balanceOf` reads. Undefined if the node
 * cannot say which slots those are, or if the token works out balances in some other way.
 */
export async function conjure(subject: Subject, owner: Address, amount: bigint): Promise<CallBlock | undefined> {
  const { client, network, token, block } = subject;
  const read = balanceOf(token, owner);
  // For an access list, some nodes want a sender that could pay for the gas.
  const slots = await slotsRead(client, block, { ...read, from: network.weth }).catch(() => []);
  const tried = await mapFew(slots.slice(0, MOST_SLOTS), async (slot) => {
    const overrides = setSlot(slot, amount);
    const balance = wordOf((await experiment(subject, [{ calls: [read], overrides }]))(read));
    return balance === amount ? { calls: [], overrides } : undefined;
  });
  return tried.find(Boolean);
}
