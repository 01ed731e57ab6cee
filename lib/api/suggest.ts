import { distance } from 'fastest-levenshtein';

const MOST_SUGGESTIONS = 3;
const LONGEST_COMPARED = 64;

const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/** " Did you mean …?" for the names that `typed` misspells or is part of, or nothing when none is near. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const wanted = plain(typed.slice(0, LONGEST_COMPARED));
  const ranked = names
    .map((name) => ({ name, edits: distance(wanted, plain(name)) }))
    .sort((a, b) => a.edits - b.edits);
  const misspelt = ranked.filter(({ edits }) => edits <= (wanted.length > 3 ? 2 : 1) && edits === ranked[0]?.edits);
  const containing = ranked.filter(({ name }) => wanted.length > 2 && plain(name).includes(wanted));
  const near = (misspelt.length > 0 ? misspelt : containing).slice(0, MOST_SUGGESTIONS).map(({ name }) => name);
  return near.length > 0 ? ` Did you mean ${near.join(' or ')}?` : '';
}
