import type { Hash } from 'viem';
import { TidemarkError } from '@/lib/errors';
import { isRecord } from '@/lib/storage/versioned';
import type { Crossing } from '../types';
import type { Sample, Words } from './probe';

/** A block that was checked, and which side of the line things were on. */
export interface Mark {
  number: number;
  hash: Hash;
  side?: string;
}

/** A crossing that was announced, and that a reorganisation could still move or remove. */
export interface Told {
  id: string;
  key: string;
  block: number;
  blockHash: Hash;
  title: string;
}

/** How far one alert has been checked. Plain JSON. Checking again from an older copy finds the same ids. */
export interface Progress {
  /** The block at which it was first checked. */
  start: number;
  /** Oldest first, from a final block to the last one checked. */
  trail: Mark[];
  told: Told[];
  /** How many crossings were undone. It keeps a block that returns from reusing an id that was withdrawn. */
  undone: number;
  /** The last stretch that went unchecked, for a day. */
  gap?: Gap;
}

/** Blocks that were not checked, both ends included. */
export interface Gap {
  fromBlock: number;
  toBlock: number;
}

export interface Findings {
  fired: Crossing[];
  /** Announced before, and now in another block. */
  moved: Crossing[];
  undone: Told[];
  gap?: Gap;
}

export interface Turn extends Words {
  key: string;
  block: number;
  logIndex?: number;
}

export type PlacedTurn = Turn & Pick<Crossing, 'blockHash' | 'time'>;

export const hasNews = ({ fired, moved, undone, gap }: Findings): boolean =>
  fired.length + moved.length + undone.length > 0 || gap !== undefined;

/** Once per crossing: a side is news only on coming to it. */
export function findTurns(samples: readonly Sample[], before: string | undefined): { turns: Turn[]; side?: string } {
  let side = before;
  const turns: Turn[] = [];
  for (const sample of samples) {
    if ('key' in sample) {
      turns.push({ ...sample.words, key: sample.key, block: sample.block, logIndex: sample.logIndex });
    } else if (sample.side !== side) {
      const words = sample.news?.(side === undefined);
      if (words) turns.push({ ...words, key: sample.side, block: sample.block });
      side = sample.side;
    }
  }
  return { turns, side };
}

/**
 * Sorts what was found in blocks read a second time against what was told of them the first time. A crossing that
 * both have is not news, whichever block it is in now, and one that has gone is withdrawn.
 */
export function reconcile(
  subject: string,
  turns: readonly PlacedTurn[],
  doubted: readonly Told[],
  undoneBefore: number,
): Findings & { told: Told[] } {
  const left = new Set(doubted);
  const earlier = new Map<PlacedTurn, Told>();
  for (const sameBlockOnly of [true, false]) {
    for (const turn of turns) {
      if (earlier.has(turn) || left.size === 0) continue;
      const match = [...left].find(
        (old) => old.key === turn.key && (!sameBlockOnly || old.blockHash === turn.blockHash),
      );
      if (match && left.delete(match)) earlier.set(turn, match);
    }
  }
  const findings = { fired: [] as Crossing[], moved: [] as Crossing[], undone: [...left], told: [] as Told[] };
  const generation = undoneBefore + left.size;
  for (const turn of turns) {
    const { key, logIndex, ...crossing } = turn;
    const { block, blockHash, title } = crossing;
    const old = earlier.get(turn);
    const place = `${block}${logIndex === undefined ? '' : `.${logIndex}`}-${blockHash.slice(2, 10)}`;
    const id = old?.id ?? `${subject}-${place}${generation > 0 ? `-${generation}` : ''}`;
    if (old?.blockHash !== blockHash) findings[old ? 'moved' : 'fired'].push({ id, ...crossing });
    findings.told.push({ id, key, block, blockHash, title });
  }
  return findings;
}

/** Keeps one final mark, and after it one for each doubling of age: a rewind then rereads little more than it must. */
export function extendTrail(trail: readonly Mark[], mark: Mark, finalityDepth: number): Mark[] {
  const marks = [...trail.filter(({ number }) => number < mark.number), mark];
  const final = marks.findLastIndex(({ number }) => number <= mark.number - finalityDepth);
  const scale = (other?: Mark): number => (other ? Math.clz32(mark.number - other.number) : -1);
  return marks
    .slice(Math.max(0, final))
    .filter((each, index, all) => index < 2 || scale(each) !== scale(all[index - 1]));
}

const isMark = (value: unknown): boolean =>
  isRecord(value) && Number.isSafeInteger(value.number) && typeof value.hash === 'string';
const isTold = (value: unknown): boolean =>
  isRecord(value) &&
  Number.isSafeInteger(value.block) &&
  [value.id, value.key, value.blockHash, value.title].every((text) => typeof text === 'string');
const isProgress = (value: unknown): boolean =>
  isRecord(value) &&
  [value.start, value.undone].every(Number.isSafeInteger) &&
  Array.isArray(value.trail) &&
  value.trail.every(isMark) &&
  Array.isArray(value.told) &&
  value.told.every(isTold);

/** By the id of each subject. */
export function parseProgress(data: unknown): Record<string, Progress> {
  if (isRecord(data) && Object.values(data).every(isProgress)) return data as Record<string, Progress>;
  throw new TidemarkError('INVALID_INPUT', 'This is not a record of how far alerts have been checked.');
}
