import { defineStored, isRecord, type Stored } from './versioned';

/** A log that a search has found: what it concerns, which of the search's events it is, and its place. */
export interface Sighting {
  subject: string;
  event: number;
  block: number;
  logIndex: number;
}

/** How far a search of a contract's whole history has come. */
export interface LogSearch {
  key: string;
  /** Every block up to this one has been searched, except those in `skipped`. */
  through: number;
  /** Oldest first. */
  skipped: [from: number, to: number][];
  sightings: Sighting[];
}

const isRange = (value: unknown): boolean =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isInteger);
const isSighting = (value: unknown): boolean =>
  isRecord(value) &&
  typeof value.subject === 'string' &&
  [value.event, value.block, value.logIndex].every(Number.isInteger);

function isSearch(value: unknown): value is LogSearch {
  if (!isRecord(value) || typeof value.key !== 'string' || !Number.isInteger(value.through)) return false;
  const { skipped, sightings } = value;
  return Array.isArray(skipped) && skipped.every(isRange) && Array.isArray(sightings) && sightings.every(isSighting);
}

const MOST_KEPT = 40;

let stored: Stored<LogSearch[]> | undefined;

/** Without a device to keep them on, as on a server, they last as long as the process. */
const searches = (): Stored<LogSearch[]> =>
  (stored ??= defineStored<LogSearch[]>({
    key: 'log-searches',
    version: 1,
    fallback: [],
    parse: (data) => (Array.isArray(data) ? data.filter(isSearch) : []),
  }));

export const recallSearch = (key: string): LogSearch | undefined =>
  searches()
    .get()
    .find((each) => each.key === key);

export function keepSearch(search: LogSearch): void {
  const others = searches()
    .get()
    .filter(({ key }) => key !== search.key);
  searches().set([search, ...others].slice(0, MOST_KEPT));
}
