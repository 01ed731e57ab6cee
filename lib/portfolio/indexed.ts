import type { Address } from 'viem';
import { IndexedBlockDocument } from '@/graphql/generated/documents';
import { TidemarkError } from '@/lib/errors';
import { blockNotAvailable, readBlock } from '@/lib/sources/blocks';
import { EndpointError } from '@/lib/sources/endpoints';
import type { BlockRef } from '@/lib/sources/headers';
import { PAGE_SIZE } from '@/lib/sources/pages';
import type { Sources } from '@/lib/sources/sources';
import type { Answer, Subgraph, SubgraphDocument, WithMeta } from '@/lib/sources/subgraph';

export type Ask = <Data extends WithMeta, Variables>(
  document: SubgraphDocument<Data, Variables>,
  variables: Omit<Variables, 'block'>,
) => Promise<Answer<Data>>;

const ATTEMPTS = 3;

export const lower = (address: Address): Address => address.toLowerCase() as Address;

function bookSubgraphOf({ network, bookSubgraph }: Sources): Subgraph {
  if (!network.book) throw new TidemarkError('MARKET_NOT_FOUND', `${network.name} has pools but no order book.`);
  if (bookSubgraph) return bookSubgraph;
  const variable = `PUBLIC_BOOK_SUBGRAPH_URL_${network.id.toUpperCase()}`;
  const message = `This needs a subgraph, and ${network.name} has none. Add one in Settings, or set ${variable}.`;
  throw new TidemarkError('SUBGRAPH_UNAVAILABLE', message);
}

async function findIndexedBlock(sources: Sources, subgraph: Subgraph, number: number): Promise<BlockRef> {
  const block = await readBlock(sources, number);
  const { state, block: known = -1 } = subgraph.status.get();
  // An answer by number names no hash, so only this query shows that the subgraph follows the node's chain.
  const reached =
    state === 'ok' && known >= number ? known : (await subgraph.query(IndexedBlockDocument, {})).block.number;
  if (reached >= number) return block;
  throw blockNotAvailable(`Block ${number} is not indexed yet: the subgraph has reached block ${reached}.`);
}

function explainPruning(error: unknown, block?: BlockRef): unknown {
  if (!block || !(error instanceof EndpointError) || !error.message.includes('no longer has the block')) return error;
  const first = /starting at block number (\d+)/.exec(error.message)?.[1];
  const since = first ? ` Its history starts at block ${first}.` : '';
  return blockNotAvailable(
    `The subgraph has no data for block ${block.number}: it was pruned or never indexed.${since}`,
  );
}

/**
 * Runs `read`, whose queries, made one after another, all describe one block: `at`, or else that of the first answer.
 * If that block is reorganised away the read starts again, unless `at` names it by its hash.
 */
export async function readIndexed<T>(
  sources: Sources,
  at: number | BlockRef | undefined,
  read: (ask: Ask) => Promise<T>,
): Promise<T> {
  const subgraph = bookSubgraphOf(sources);
  for (let attempt = 0; attempt < (typeof at === 'object' ? 1 : ATTEMPTS); attempt++) {
    let block = typeof at === 'number' ? await findIndexedBlock(sources, subgraph, at) : at;
    let unproven: BlockRef | undefined;
    const result = read(async (document, variables) => {
      unproven = block;
      const answer = await subgraph.query(document, variables, block && { ...block, byNumber: true });
      block = answer.block;
      return answer;
    });
    await Promise.allSettled([result]);
    if (unproven && !(await subgraph.isOnChain(unproven))) continue;
    return result.catch((error: unknown) => Promise.reject(explainPruning(error, unproven)));
  }
  throw blockNotAvailable('The chain was reorganised while this list was read. Start again from its first page.');
}

/** Every row of a list that is ordered by id. */
export async function readById<Row extends { id: Address }>(
  readAfter: (after: Address) => Promise<Answer<Row[]>>,
): Promise<Answer<Row[]>> {
  const rows: Row[] = [];
  for (;;) {
    const { data, block } = await readAfter(rows.at(-1)?.id ?? '0x00');
    rows.push(...data);
    if (data.length < PAGE_SIZE) return { data: rows, block };
  }
}
