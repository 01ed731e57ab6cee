import { setImmediate } from 'node:timers/promises';
import { toHex } from 'viem';
import type { Sender, Transaction } from './sender';

/** A block to be mined with exactly this number and time. */
export interface PlannedBlock {
  number: number;
  timestamp: number;
  /** Called when the block's turn comes, so that encoding overlaps with anvil's work on the block before. */
  transactions: () => Transaction[];
}

const BLOCKS_PER_CALL = 1000;

/**
 * Mines the planned blocks, of which the first must be the chain's next, and evenly spaced empty ones between them.
 * Throws if a transaction fails.
 * @param queueLast Sends further transactions for the last block.
 */
export async function mineTimeline(
  sender: Sender,
  blocks: PlannedBlock[],
  onProgress: (share: number) => void,
  queueLast?: () => Promise<void>,
): Promise<void> {
  const { rpc } = sender;
  const first = blocks[0]?.number ?? 0;
  const span = (blocks.at(-1)?.number ?? first) - first + 1;
  let spacing: number | undefined;
  let nextTime: number | undefined;
  let transactions = blocks[0]?.transactions() ?? [];

  for (const [index, { number, timestamp }] of blocks.entries()) {
    const next = blocks[index + 1];
    const count = next ? next.number - number : 1;
    const wantedSpacing = next ? Math.floor((next.timestamp - timestamp) / count) : 0;
    if (timestamp !== nextTime || wantedSpacing !== spacing) {
      await rpc('anvil_setBlockTimestampInterval', (spacing = wantedSpacing));
      await rpc('evm_setNextBlockTimestamp', timestamp);
    }
    nextTime = timestamp + count * wantedSpacing;

    for (const transaction of transactions) await sender.send(`A transaction in block ${number}`, transaction);
    if (!next) await queueLast?.();
    const mine = async () => {
      for (let mined = 0; mined < count; mined += BLOCKS_PER_CALL) {
        await rpc('anvil_mine', toHex(Math.min(BLOCKS_PER_CALL, count - mined)));
        onProgress((number - first + mined) / span);
      }
    };
    [, transactions] = await Promise.all([mine(), setImmediate().then(() => next?.transactions() ?? [])]);
  }
  await rpc('anvil_removeBlockTimestampInterval');
  await sender.confirm();
}
