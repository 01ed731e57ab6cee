import type { Header } from '../chain';
import type { EntityStore } from '../store/store';
import { decodeError, fromJson } from '../store/values';

/** What queries need to know of indexing. */
export interface Indexed {
  readonly deployment: string;
  readonly store: EntityStore;
  /** The first block that can be queried, and the last. */
  readonly earliest: number;
  readonly head: Header | undefined;
  /** The block whose handler failed, if one has. */
  readonly failedAt: number | undefined;
  headerOf(hash: string): Promise<Header | undefined>;
}

export interface BlockConstraint {
  hash?: string | null;
  number?: number | null;
  number_gte?: number | null;
}

/** A block that was asked for by number is known by nothing else. */
export type QueriedBlock = Partial<Header> & { number: number };

/** Looks up hashes ahead, so that the query itself can run in one go, with no block arriving in its middle. */
export async function findHeaders(indexed: Indexed, constraints: BlockConstraint[]): Promise<Map<string, Header>> {
  const headers = new Map<string, Header>();
  for (const { hash } of constraints) {
    if (typeof hash !== 'string') continue;
    const hex = String(fromJson('Bytes', hash));
    const header = hex.length === 66 ? await indexed.headerOf(hex) : undefined;
    if (header) headers.set(hash, header);
  }
  return headers;
}

export function resolveBlock(
  indexed: Indexed,
  headers: Map<string, Header>,
  constraint?: BlockConstraint,
): QueriedBlock {
  const { deployment, earliest, head } = indexed;
  if (!head) throw new Error(`Subgraph \`${deployment}\` has not started syncing yet.`);
  if (!constraint) return head;

  const checkRange = (label: string, number: number): void => {
    const data = `data for block number ${number} is therefore not`;
    if (number > head.number) {
      const why = `subgraph ${deployment} has only indexed up to block number ${head.number} and ${data} yet available`;
      throw decodeError(label, why);
    }
    if (number < earliest && label !== 'block.number_gte') {
      const why = `subgraph ${deployment} only has data starting at block number ${earliest} and ${data} available`;
      throw decodeError(label, why);
    }
  };

  if (typeof constraint.hash === 'string') {
    const header = headers.get(constraint.hash);
    if (!header) throw decodeError('block.hash', 'no block with that hash found');
    checkRange('block.number', header.number);
    return header;
  }
  if (typeof constraint.number === 'number') {
    checkRange('block.number', constraint.number);
    return { number: constraint.number };
  }
  if (typeof constraint.number_gte === 'number') {
    checkRange('block.number_gte', constraint.number_gte);
    return head;
  }
  throw new Error(`Invalid value provided for argument \`block\`: ${JSON.stringify(constraint)}`);
}
