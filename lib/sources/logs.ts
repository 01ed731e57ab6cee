import { hexToBytes, keccak256, type Address, type Hash, type Hex } from 'viem';

/** One contract's logs. Each place of `topics` lists the values that it accepts, or is null to accept any. */
export interface LogFilter {
  address: Address;
  topics: (Hex[] | null)[];
}

export interface RawLog {
  blockNumber: Hex;
  blockHash: Hash;
  blockTimestamp?: Hex;
  logIndex: Hex;
  transactionHash: Hash;
  topics: Hex[];
  data: Hex;
  removed?: boolean;
}

export interface Log {
  block: number;
  blockHash: Hash;
  logIndex: number;
  time: number;
  transactionHash: Hash;
  topics: Hex[];
  data: Hex;
}

export function toLog(raw: RawLog, time: number): Log {
  const { blockHash, transactionHash, topics, data } = raw;
  return {
    block: Number(raw.blockNumber),
    blockHash,
    logIndex: Number(raw.logIndex),
    time,
    transactionHash,
    topics,
    data,
  };
}

interface Position {
  block: number;
  logIndex: number;
}

const compare = (a: Position, b: Position): number => a.block - b.block || a.logIndex - b.logIndex;

/** Sorted by block and log index, each position once. */
export function inChainOrder<T extends Position>(items: readonly T[]): T[] {
  return [...items].sort(compare).filter((item, index, sorted) => {
    const previous = sorted[index - 1];
    return !previous || compare(previous, item) !== 0;
  });
}

/** The items of blocks after `after`, up to and including `upTo`. */
export function between<T extends { block: number }>(items: readonly T[], after: number, upTo = Infinity): T[] {
  return items.filter(({ block }) => block > after && block <= upTo);
}

/** The `index`th 32-byte word of a log's data. */
export const word = ({ data }: { data: Hex }, index: number): Hex => `0x${data.slice(2 + index * 64, 66 + index * 64)}`;

function bloomBits(value: Hex): number[] {
  const hash = new DataView(hexToBytes(keccak256(value)).buffer);
  return [0, 2, 4].map((offset) => hash.getUint16(offset) & 2047);
}

/** A test of a block's bloom. False proves that the block has no such log; true proves nothing. */
export function bloomTest({ address, topics }: LogFilter): (bloom: Hex) => boolean {
  const places = [[address], ...topics].filter((choices) => choices !== null).map((choices) => choices.map(bloomBits));
  const isSet = (bloom: Hex, bit: number): boolean =>
    (parseInt(bloom.charAt(513 - (bit >> 2)), 16) & (1 << (bit & 3))) > 0;
  return (bloom) =>
    bloom?.length !== 514 || places.every((choices) => choices.some((bits) => bits.every((bit) => isSet(bloom, bit))));
}
