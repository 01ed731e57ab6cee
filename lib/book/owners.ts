import { zeroAddress, type Address } from 'viem';

/** Calls one of the market's functions for each id, all at one block. */
export type AskEach = (functionName: 'getOwner' | 'getRecipient', ids: bigint[]) => Promise<Address[]>;

/**
 * Who may cancel each offer: the zero address for one that has closed. An offer placed before Optimism's market was
 * upgraded has no owner on record, and belongs to its recipient.
 */
export async function readOwners(ids: bigint[], askEach: AskEach): Promise<Map<bigint, Address>> {
  const owners = new Map<bigint, Address>();
  for (const functionName of ['getOwner', 'getRecipient'] as const) {
    const unowned = ids.filter((id) => (owners.get(id) ?? zeroAddress) === zeroAddress);
    const answers = unowned.length > 0 ? await askEach(functionName, unowned) : [];
    unowned.forEach((id, index) => owners.set(id, answers[index] ?? zeroAddress));
  }
  return owners;
}
