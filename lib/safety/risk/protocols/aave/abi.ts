import { parseAbi } from 'viem';

/** Calls that are the same from V3.0 to V3.6, but for those of e-mode. */
export const aaveAbi = parseAbi([
  // Later releases store another struct, but still answer in this shape.
  'struct Reserve { uint256 configuration; uint128 liquidityIndex; uint128 liquidityRate; uint128 debtIndex; uint128 debtRate; uint128 stableRate; uint40 updated; uint16 id; address aToken; address stableDebtToken; address debtToken; }',
  'struct Category { uint16 ltv; uint16 threshold; uint16 bonus; address priceSource; string label; }',
  'function POOL_REVISION() view returns (uint256)',
  'function ADDRESSES_PROVIDER() view returns (address)',
  'function getReservesList() view returns (address[])',
  'function getReserveData(address asset) view returns (Reserve)',
  'function getUserAccountData(address user) view returns (uint256 collateral, uint256 debt, uint256 borrowable, uint256 threshold, uint256 ltv, uint256 health)',
  'function getUserConfiguration(address user) view returns (uint256)',
  'function getUserEMode(address user) view returns (uint256)',
  'function repay(address asset, uint256 amount, uint256 rateMode, address onBehalfOf) returns (uint256)',
  'function withdraw(address asset, uint256 amount, address to) returns (uint256)',
  // Up to V3.1.
  'function getEModeCategoryData(uint8 id) view returns (Category)',
  // From V3.1.
  'function getVirtualUnderlyingBalance(address asset) view returns (uint128)',
  // From V3.2.
  'function getEModeCategoryCollateralConfig(uint8 id) view returns (uint16 ltv, uint16 threshold, uint16 bonus)',
  'function getEModeCategoryCollateralBitmap(uint8 id) view returns (uint128)',
  // From V3.6.
  'function getEModeCategoryLtvzeroBitmap(uint8 id) view returns (uint128)',
  // On the address provider, and on the oracle.
  'function getPriceOracle() view returns (address)',
  'function getAssetPrice(address asset) view returns (uint256)',
]);
