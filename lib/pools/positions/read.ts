import { maxUint256, type Address } from 'viem';
import { TidemarkError } from '@/lib/errors';
import { readBlock, type AsOf } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { readDollarPrices, type DollarPrices } from '../dollars';
import { findV3Ids, findV4Ids, readOwner, type FoundIds, type SearchOptions, type V4Search } from './find-ids';
import { valuePosition, type LiquidityPosition, type PositionVersion, type ValuedPosition } from './position';
import { readV3Position } from './read-v3';
import { readV4Position } from './read-v4';
import { snapshotAt } from './snapshot';

const READERS = { 3: readV3Position, 4: readV4Position };

export interface PositionRef {
  version: PositionVersion;
  id: bigint;
}

/** Positions that the owner has and the list lacks. */
export interface Gap {
  version: PositionVersion;
  count: number;
  reason: string;
}

export interface OwnerPositions {
  block: number;
  /** V3 and then V4, each newest first. Closed ones are among them. */
  rows: ValuedPosition[];
  /** The list is complete only if this is empty. */
  gaps: Gap[];
  search: V4Search;
}

/** Without its value, at exactly this block. */
export async function readPositionAt(
  sources: Sources,
  { version, id }: PositionRef,
  block: number,
): Promise<LiquidityPosition> {
  const { network } = sources;
  if (id < 0n || id > maxUint256) throw new TidemarkError('INVALID_INPUT', `${id} is not the id of a position.`);
  const owner = await readOwner(sources, network[`uniswapV${version}`].positionManager, id, block);
  if (owner) return READERS[version](snapshotAt(sources, block), id, owner);
  const message = `There is no Uniswap V${version} position ${id} on ${network.name}: it was never opened, or was burnt.`;
  throw new TidemarkError('POSITION_NOT_FOUND', message);
}

function readPrices(sources: Sources, positions: LiquidityPosition[], block: number): Promise<DollarPrices> {
  const pools = [...new Map(positions.map(({ pool }) => [pool.id, pool])).values()];
  return readDollarPrices(
    sources,
    pools.flatMap(({ token0, token1 }) => [token0, token1]),
    block,
  );
}

export async function readLiquidityPosition(
  sources: Sources,
  ref: PositionRef,
  asOf: AsOf = {},
): Promise<{ block: number; position: ValuedPosition }> {
  const { number: block } = await readBlock(sources, asOf.block);
  const position = await readPositionAt(sources, ref, block);
  return { block, position: valuePosition(position, await readPrices(sources, [position], block)) };
}

/** Every V3 and V4 position of an account, all as of one block. */
export async function readLiquidityPositions(
  sources: Sources,
  owner: Address,
  options: AsOf & SearchOptions = {},
): Promise<OwnerPositions> {
  const { number: block } = await readBlock(sources, options.block);
  const snapshot = snapshotAt(sources, block);
  async function read(version: PositionVersion, { ids, owned, shortfall }: FoundIds) {
    const gaps: Gap[] = shortfall ? [{ version, count: owned - ids.length, reason: shortfall }] : [];
    const reading = ids.map((id) =>
      READERS[version](snapshot, id, owner).catch((error: unknown) => {
        // Anyone can send an account a position in a broken token. That must not hide the others.
        if (!(error instanceof TidemarkError && error.code === 'TOKEN_NOT_FOUND')) throw error;
        gaps.push({ version, count: 1, reason: `Position ${id}: ${error.message}` });
        return [];
      }),
    );
    return { positions: (await Promise.all(reading)).flat(), gaps };
  }
  const findingV4 = findV4Ids(sources, owner, block, options);
  const [v3, v4, { search }] = await Promise.all([
    findV3Ids(sources, owner, block).then((found) => read(3, found)),
    findingV4.then((found) => read(4, found)),
    findingV4,
  ]);
  const positions = [...v3.positions, ...v4.positions];
  const dollarsOf = await readPrices(sources, positions, block);
  const rows = positions.map((position) => valuePosition(position, dollarsOf));
  return { block, rows, gaps: [...v3.gaps, ...v4.gaps], search };
}
