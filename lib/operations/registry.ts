import { CATALOG } from './generated';
import { isStructured } from './json-schema';
import type { Operation } from './operation';
import { catalogProblems } from './validate';

export interface RegisteredOperation extends Operation {
  /** Its folder in the catalog, for headings. */
  group: string;
  /** Over REST it is a POST with a JSON body, and otherwise a GET. */
  structured: boolean;
}

const problems = catalogProblems(CATALOG);
if (problems.length > 0) throw new Error(`Some operations are not valid.\n${problems.join('\n')}`);

/** Every operation and workflow, by group and then name. Importing it validates them all. */
export const OPERATIONS: readonly RegisteredOperation[] = Object.entries(CATALOG).map(([file, operation]) => ({
  ...operation,
  group: file.slice(0, file.indexOf('/')),
  structured: isStructured(operation),
}));
