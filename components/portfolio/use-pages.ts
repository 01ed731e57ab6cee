import { useState } from 'react';
import { DEFAULT_LIMIT, readWholeList, type Page, type PageRequest } from '@/lib/portfolio/paging';
import type { List } from '@/lib/sources/blocks';
import { usePortfolio } from './context';
import type { ReadAll } from './export-button';
import { mapReading, useIndexed, type Reading } from './reading';

export interface Pages<Row> {
  reading: Reading<List<Row>>;
  /** From 1. */
  number: number;
  first: () => void;
  previous?: () => void;
  next?: () => void;
  readAll: ReadAll<Row>;
}

/** State that starts anew whenever a filter changes. */
function useUntilFiltered<T>(initial: T): [T, (value: T) => void] {
  const filters = JSON.stringify(usePortfolio().view);
  const [state, setState] = useState({ filters, value: initial });
  if (state.filters !== filters) setState({ filters, value: initial });
  return [state.filters === filters ? state.value : initial, (value) => setState({ filters, value })];
}

/** Pages of a list that was read whole. */
export function useSlices<Row>(whole: Reading<List<Row>>, keep: (row: Row) => boolean = () => true): Pages<Row> {
  const [wanted, setNumber] = useUntilFiltered(1);
  const rows = whole.data?.rows.filter(keep) ?? [];
  const last = Math.max(1, Math.ceil(rows.length / DEFAULT_LIMIT));
  const number = Math.min(wanted, last);
  const shown = rows.slice((number - 1) * DEFAULT_LIMIT, number * DEFAULT_LIMIT);
  return {
    reading: mapReading(whole, ({ block }) => ({ block, rows: shown })),
    number,
    first: () => setNumber(1),
    previous: number > 1 ? () => setNumber(number - 1) : undefined,
    next: number < last ? () => setNumber(number + 1) : undefined,
    readAll: () => ({ block: whole.data?.block ?? 0, rows }),
  };
}

/** Pages read by cursor. The first follows the chain, and the others stay at the block at which it was left. */
export function useCursorPages<Row>(name: string, read: (page: PageRequest) => Promise<Page<Row>>): Pages<Row> {
  const { view, market } = usePortfolio();
  const { account, block, side, status, role } = view;
  const [cursors, setCursors] = useUntilFiltered<string[]>([]);
  const cursor = cursors.at(-1);
  const reading = useIndexed({
    key: [name, account, market?.id, side, status, role],
    block,
    cursor,
    read: () => read({ block, cursor }),
    costly: side !== undefined,
  });
  const next = reading.turning ? undefined : reading.data?.next;
  return {
    reading,
    number: cursors.length + 1,
    first: () => setCursors([]),
    previous: cursor ? () => setCursors(cursors.slice(0, -1)) : undefined,
    next: next ? () => setCursors([...cursors, next]) : undefined,
    readAll: (onProgress) => readWholeList((page) => read({ ...page, block }), onProgress),
  };
}
