import { EndpointError } from './endpoints';
import type { BlockRef } from './headers';
import type { Answer, Subgraph, SubgraphDocument, WithMeta } from './subgraph';

/** The most that Graph Node gives for one list. Documents ask for this many. */
export const PAGE_SIZE = 1000;
const ATTEMPTS = 3;

export interface PagedQuery<Data, Variables, Row> {
  document: SubgraphDocument<Data, Variables>;
  /** The variables of the page that follows `last`. They must go by a field that no two rows share. */
  variables: (last?: Row) => Omit<Variables, 'block'>;
  rows: (data: Data) => Row[];
}

/** A whole list as it was at one block. If that block is reorganised away meanwhile, the read starts again. */
export async function readAllPages<Data extends WithMeta, Variables, Row>(
  subgraph: Subgraph,
  { document, variables, rows }: PagedQuery<Data, Variables, Row>,
): Promise<Answer<Row[]>> {
  async function readRest(first: Row[], block: BlockRef): Promise<Row[]> {
    const all = [...first];
    for (let page = first; page.length === PAGE_SIZE; all.push(...page)) {
      page = rows((await subgraph.query(document, variables(page.at(-1)), block)).data);
    }
    return all;
  }

  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const { data, block } = await subgraph.query(document, variables());
    const first = rows(data);
    if (first.length < PAGE_SIZE) return { data: first, block };
    const rest = readRest(first, block);
    const [outcome] = await Promise.allSettled([rest]);
    // Graph Node may answer for a reorganised hash with the new chain's state, so only the node can tell.
    const lost =
      outcome.status === 'rejected' && outcome.reason instanceof EndpointError && outcome.reason.kind === 'behind';
    if (!lost && (await subgraph.isOnChain(block))) return { data: await rest, block };
  }
  throw new EndpointError('subgraph', 'behind', 'The chain kept being reorganised while the subgraph was read.');
}
