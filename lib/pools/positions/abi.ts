import { parseAbi } from 'viem';

/** Both position managers are ERC-721 contracts. Only V3's can list an owner's tokens. */
export const nftAbi = parseAbi([
  'function balanceOf(address owner) view returns (uint256)',
  'function ownerOf(uint256 id) view returns (address)',
  'function tokenOfOwnerByIndex(address owner, uint256 index) view returns (uint256)',
]);

export const NFT_TRANSFER = 'Transfer(address,address,uint256)';

export const v3ManagerAbi = parseAbi([
  'struct Position { uint96 nonce; address operator; address token0; address token1; uint24 fee; int24 tickLower; int24 tickUpper; uint128 liquidity; uint256 inside0; uint256 inside1; uint128 owed0; uint128 owed1; }',
  'struct Mint { address token0; address token1; uint24 fee; int24 tickLower; int24 tickUpper; uint256 most0; uint256 most1; uint256 least0; uint256 least1; address recipient; uint256 deadline; }',
  'struct Increase { uint256 id; uint256 most0; uint256 most1; uint256 least0; uint256 least1; uint256 deadline; }',
  'struct Decrease { uint256 id; uint128 liquidity; uint256 least0; uint256 least1; uint256 deadline; }',
  'struct Collect { uint256 id; address recipient; uint128 most0; uint128 most1; }',
  'function positions(uint256 id) view returns (Position)',
  'function mint(Mint) payable returns (uint256 id, uint128 liquidity, uint256 amount0, uint256 amount1)',
  'function increaseLiquidity(Increase) payable returns (uint128 liquidity, uint256 amount0, uint256 amount1)',
  'function decreaseLiquidity(Decrease) payable returns (uint256 amount0, uint256 amount1)',
  'function collect(Collect) payable returns (uint256 amount0, uint256 amount1)',
  'function multicall(bytes[] data) payable returns (bytes[])',
]);

export const v3FeesAbi = parseAbi([
  'struct Tick { uint128 gross; int128 net; uint256 outside0; uint256 outside1; }',
  'struct Holding { uint128 liquidity; uint256 inside0; uint256 inside1; uint128 owed0; uint128 owed1; }',
  'function feeGrowthGlobal0X128() view returns (uint256)',
  'function feeGrowthGlobal1X128() view returns (uint256)',
  'function ticks(int24 tick) view returns (Tick)',
  'function positions(bytes32 key) view returns (Holding)',
]);

export const v4ManagerAbi = parseAbi([
  'struct PoolKey { address currency0; address currency1; uint24 fee; int24 tickSpacing; address hooks; }',
  'function getPoolAndPositionInfo(uint256 id) view returns (PoolKey key, uint256 info)',
  'function modifyLiquidities(bytes actions, uint256 deadline) payable',
]);

/** On StateView. */
export const v4FeesAbi = parseAbi([
  'function getPositionInfo(bytes32 pool, address owner, int24 lower, int24 upper, bytes32 salt) view returns (uint128 liquidity, uint256 inside0, uint256 inside1)',
  'function getFeeGrowthInside(bytes32 pool, int24 lower, int24 upper) view returns (uint256 inside0, uint256 inside1)',
]);
