import { parseAbi } from 'viem';

export const factoryAbi = parseAbi([
  'function getPair(address, address) view returns (address)',
  'function feeTo() view returns (address)',
  'function getPool(address, address, uint24) view returns (address)',
  'function feeAmountTickSpacing(uint24) view returns (int24)',
]);

/** A V2 pair and a V3 pool. */
export const poolAbi = parseAbi([
  'function token0() view returns (address)',
  'function token1() view returns (address)',
  'function getReserves() view returns (uint112, uint112)',
  'function fee() view returns (uint24)',
  'function slot0() view returns (uint160 sqrtPriceX96, int24 tick, uint16, uint16, uint16, uint8 feeProtocol)',
  'function liquidity() view returns (uint128)',
  'function tickBitmap(int16) view returns (uint256)',
  'function ticks(int24) view returns (uint128 liquidityGross, int128 liquidityNet)',
]);

/** Of StateView, the PoolManager and the PositionManager, in that order. */
export const v4Abi = parseAbi([
  'function getSlot0(bytes32) view returns (uint160 sqrtPriceX96, int24 tick, uint24 protocolFee, uint24 lpFee)',
  'function getLiquidity(bytes32) view returns (uint128)',
  'function extsload(bytes32[]) view returns (bytes32[])',
  'function poolKeys(bytes25) view returns ((address currency0, address currency1, uint24 fee, int24 tickSpacing, address hooks))',
]);
