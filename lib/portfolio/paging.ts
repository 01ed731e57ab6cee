import type { Hash } from 'viem';
import { TidemarkError } from '@/lib/errors';
import type { AsOf, List } from '@/lib/sources/blocks';
import type { BlockRef } from '@/lib/sources/headers';
import { PAGE_SIZE } from '@/lib/sources/pages';
import type { Sources } from '@/lib/sources/sources';
import type { Answer } from '@/lib/sources/subgraph';
import { readIndexed, type Ask } from './indexed';

export interface PageRequest extends AsOf {
  /** The `next` of the page before. It holds that page's block, so the two cannot overlap or leave a gap. */
  cursor?: string;
  limit?: number;
}

export interface Page<Row> extends List<Row> {
  /** Absent on the last page. */
  next?: string;
}

/** One entity of a list, with the rows that the filter leaves of it. */
export interface Entry<Row> {
  key: string;
  rows: Row[];
}

export interface PagedList<Row> {
  /** The `first` entities whose key is below `before`, highest first. */
  read: (ask: Ask, before: string, first: number) => Promise<Answer<Entry<Row>[]>>;
  /** Part of the filter is applied here rather than by the subgraph, so more must be read than is shown. */
  sifted: boolean;
}

export const DEFAULT_LIMIT = 25;
/** One more is read, to know whether a page is the last. */
export const MAX_LIMIT = PAGE_SIZE - 1;
const ABOVE_ALL = String(2n ** 256n);

function parseCursor(cursor: string, block?: number): { at: BlockRef; before: string } {
  const [, number, hash, before] = /^(\d{1,15})-(0x[0-9a-f]{64})-(\d+)$/.exec(cursor) ?? [];
  if (before && (block === undefined || block === Number(number))) {
    return { at: { number: Number(number), hash: hash as Hash }, before };
  }
  throw new TidemarkError('INVALID_INPUT', 'The cursor is not one that this list gave.');
}

export async function readPage<Row>(sources: Sources, request: PageRequest, list: PagedList<Row>): Promise<Page<Row>> {
  const { block, cursor, limit = DEFAULT_LIMIT } = request;
  if (!Number.isInteger(limit) || limit < 1 || limit > MAX_LIMIT) {
    throw new TidemarkError('INVALID_INPUT', `A page's limit must be a whole number from 1 to ${MAX_LIMIT}.`);
  }
  const start = cursor === undefined ? { at: block, before: ABOVE_ALL } : parseCursor(cursor, block);
  const first = list.sifted ? PAGE_SIZE : limit + 1;

  return readIndexed(sources, start.at, async (ask) => {
    const found: Entry<Row>[] = [];
    for (let before = start.before; ;) {
      const { data, block: at } = await list.read(ask, before, first);
      found.push(...data.filter(({ rows }) => rows.length > 0));
      before = data.at(-1)?.key ?? before;
      if (found.length <= limit && data.length === first) continue;
      const shown = found.slice(0, limit);
      const next = found.length > limit ? `${at.number}-${at.hash}-${shown.at(-1)?.key}` : undefined;
      return { block: at.number, rows: shown.flatMap(({ rows }) => rows), next };
    }
  });
}

/** Every page of a list, all at the block of the first. */
export async function readWholeList<Row>(
  read: (page: Pick<PageRequest, 'cursor' | 'limit'>) => Promise<Page<Row>>,
  onProgress?: (rows: number) => void,
): Promise<List<Row>> {
  const rows: Row[] = [];
  for (let cursor: string | undefined; ;) {
    const page: Page<Row> = await read({ cursor, limit: MAX_LIMIT });
    rows.push(...page.rows);
    onProgress?.(rows.length);
    if (!page.next) return { block: page.block, rows };
    cursor = page.next;
  }
}
