import { pad, toEventSelector, type Address, type Hex } from 'viem';
import { getCode } from 'viem/actions';
import { OwnedPositionsDocument } from '@/graphql/generated/v4';
import { describeError, TidemarkError } from '@/lib/errors';
import { sameHex } from '@/lib/hex';
import type { LogFilter } from '@/lib/sources/logs';
import { readAllPages } from '@/lib/sources/pages';
import type { Sources } from '@/lib/sources/sources';
import { read, tryRead, type Node } from '../batch';
import { NFT_TRANSFER, nftAbi } from './abi';

/** The most of one version that are read for one owner. */
const MAX_POSITIONS = 1000;
/** One search asks the node for no more ranges of logs than this, and starts none after this long. */
const MAX_LOG_REQUESTS = 60;
const MAX_SEARCH_MS = 3000;

export interface FoundIds {
  /** Highest first. */
  ids: bigint[];
  /** How many the manager says that the owner has. */
  owned: number;
  /** Why some were not found. */
  shortfall?: string;
}

/** What a search for V4 positions has learnt. Given to the next one, it saves asking the same again. */
export interface V4Search {
  ids: bigint[];
  /** Set if it gave up: how many it did not find, and the lowest block whose transfers it read. */
  unfinished?: { missing: number; reached: number; reason: string };
}

export interface SearchOptions {
  previous?: V4Search;
  /** Goes on where `previous` gave up. Otherwise only positions gained since then are looked for, in the logs alone. */
  searchFurther?: boolean;
}

const TOO_MANY = `No more than ${MAX_POSITIONS} are read.`;
const highestFirst = (ids: Iterable<bigint>): bigint[] => [...ids].sort((a, b) => (a < b ? 1 : -1));

async function countOwned(sources: Sources, address: Address, owner: Address, block: number): Promise<number> {
  const count = await tryRead(sources, block, { address, abi: nftAbi, functionName: 'balanceOf', args: [owner] });
  if (count !== undefined) return Number(count);
  // Before a manager was deployed, nobody had a position in it.
  if (!(await getCode(sources.client, { address, blockNumber: BigInt(block) }))) return 0;
  throw new TidemarkError('RPC_ERROR', `The position manager at ${address} did not count the account's positions.`);
}

export async function findV3Ids(sources: Sources, owner: Address, block: number): Promise<FoundIds> {
  const address = sources.network.uniswapV3.positionManager;
  const owned = await countOwned(sources, address, owner, block);
  const ids = await Promise.all(
    Array.from({ length: Math.min(owned, MAX_POSITIONS) }, (_, fromEnd) => {
      const args = [owner, BigInt(owned - 1 - fromEnd)] as const;
      return read(sources, block, { address, abi: nftAbi, functionName: 'tokenOfOwnerByIndex', args });
    }),
  );
  return { ids: highestFirst(ids), owned, shortfall: ids.length < owned ? TOO_MANY : undefined };
}

/** Nobody, for a token that was never minted or has been burnt. */
export function readOwner(node: Node, manager: Address, id: bigint, block: number): Promise<Address | undefined> {
  return tryRead(node, block, { address: manager, abi: nftAbi, functionName: 'ownerOf', args: [id] });
}

/** A failure is no error here: the logs make up for it, and the count says whether they did. */
async function indexedIds({ v4Subgraph }: Sources, owner: Address): Promise<bigint[]> {
  if (!v4Subgraph?.isWorthAsking()) return [];
  const answer = await readAllPages(v4Subgraph, {
    document: OwnedPositionsDocument,
    variables: (last?: { tokenId: string }) => ({ owner: owner.toLowerCase(), after: last?.tokenId ?? '-1' }),
    rows: (data) => data.positions,
  }).catch(() => undefined);
  return answer?.data.map(({ tokenId }) => BigInt(tokenId)) ?? [];
}

/**
 * V4's manager counts an owner's tokens but cannot list them. So the subgraph, and then the Transfer logs from the
 * newest back, suggest ids, `ownerOf` confirms each, and the search ends when the count is reached.
 */
export async function findV4Ids(
  sources: Sources,
  owner: Address,
  block: number,
  { previous, searchFurther }: SearchOptions,
): Promise<FoundIds & { search: V4Search }> {
  const address = sources.network.uniswapV4.positionManager;
  const owned = await countOwned(sources, address, owner, block);
  const [tried, found] = [new Set<bigint>(), new Set<bigint>()];
  const earlier = previous?.unfinished;
  const wanted = Math.min(owned - (earlier && !searchFurther ? earlier.missing : 0), MAX_POSITIONS);
  const isDone = (): boolean => found.size >= wanted;

  async function confirm(suggested: bigint[]): Promise<void> {
    const ids = [...new Set(suggested)].filter((id) => !tried.has(id));
    const owners = await Promise.all(ids.map((id) => readOwner(sources, address, id, block)));
    for (const [index, id] of ids.entries()) {
      tried.add(id);
      if (sameHex(owners[index], owner)) found.add(id);
    }
  }

  async function searchBack(highest: number): Promise<{ reached: number; reason: string }> {
    const to = pad(owner.toLowerCase() as Hex);
    const filter: LogFilter = { address, topics: [[toEventSelector(NFT_TRANSFER)], null, [to]] };
    const giveUpAt = Date.now() + MAX_SEARCH_MS;
    let reached = highest + 1;
    try {
      for (let left = MAX_LOG_REQUESTS; left > 0 && reached > 0 && !isDone() && Date.now() < giveUpAt; left--) {
        const { from, logs } = await sources.logs.readNewest(filter, 0, reached - 1);
        await confirm(logs.flatMap(({ topics: [, , , id] }) => (id ? [BigInt(id)] : [])));
        reached = from;
      }
      return { reached, reason: `Transfers were searched back to block ${reached}.` };
    } catch (error) {
      return { reached, reason: `Transfers before block ${reached} could not be searched. ${describeError(error)}` };
    }
  }

  await confirm(previous?.ids ?? []);
  if (!isDone() && (!previous || searchFurther)) await confirm(await indexedIds(sources, owner));
  const searched = await searchBack(searchFurther && earlier?.reached ? earlier.reached - 1 : block);

  const ids = highestFirst(found).slice(0, MAX_POSITIONS);
  if (ids.length === owned) return { ids, owned, search: { ids } };
  if (ids.length === MAX_POSITIONS) return { ids, owned, shortfall: TOO_MANY, search: { ids } };
  const unfinished = { ...(isDone() && earlier ? earlier : searched), missing: owned - ids.length };
  return { ids, owned, shortfall: unfinished.reason, search: { ids, unfinished } };
}
