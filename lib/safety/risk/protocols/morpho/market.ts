import { encodeAbiParameters, keccak256, parseAbi, parseAbiParameters, type Address, type Hex } from 'viem';
import { divide, type Rounding } from '@/lib/amounts/price';
import { WAD } from '@/lib/safety/risk/health';

export const MORPHO = 'morpho-blue';

const PARAMS =
  'struct Params { address loanToken; address collateralToken; address oracle; address irm; uint256 lltv; }';

export const morphoAbi = parseAbi([
  PARAMS,
  'struct Totals { uint128 supplyAssets; uint128 supplyShares; uint128 borrowAssets; uint128 borrowShares; uint128 lastUpdate; uint128 fee; }',
  'function idToMarketParams(bytes32 id) view returns (Params)',
  'function market(bytes32 id) view returns (Totals)',
  'function position(bytes32 id, address account) view returns (uint256 supplyShares, uint128 borrowShares, uint128 collateral)',
  'function repay(Params, uint256 assets, uint256 shares, address onBehalf, bytes data) returns (uint256, uint256)',
  'function withdraw(Params, uint256 assets, uint256 shares, address onBehalf, address to) returns (uint256, uint256)',
  'function withdrawCollateral(Params, uint256 assets, address onBehalf, address to)',
  // On a market's interest model, and on its oracle.
  'function borrowRateView(Params, Totals) view returns (uint256)',
  'function price() view returns (uint256)',
]);

export interface MarketParams {
  loanToken: Address;
  collateralToken: Address;
  oracle: Address;
  irm: Address;
  lltv: bigint;
}

export type Totals = Record<
  'supplyAssets' | 'supplyShares' | 'borrowAssets' | 'borrowShares' | 'lastUpdate' | 'fee',
  bigint
>;

/** An oracle answers base units of the loan token for a base unit of the collateral, times this. */
export const ORACLE_SCALE = 10n ** 36n;

/** Every market counts one unit and this many shares that nobody owns, so that its first share cannot be inflated. */
const VIRTUAL_SHARES = 1_000_000n;

export const marketIdOf = (params: MarketParams): Hex =>
  keccak256(encodeAbiParameters(parseAbiParameters(['Params', PARAMS]), [params]));

export const toAssets = (shares: bigint, assets: bigint, allShares: bigint, rounding: Rounding): bigint =>
  divide(shares * (assets + 1n), allShares + VIRTUAL_SHARES, rounding);

export const toShares = (amount: bigint, assets: bigint, allShares: bigint): bigint =>
  (amount * (allShares + VIRTUAL_SHARES)) / (assets + 1n);

/** The totals as the contract would bring them up to `time`: it compounds by three terms of the series for e^x − 1. */
export function accrue(totals: Totals, ratePerSecond: bigint, time: bigint): Totals {
  const first = ratePerSecond * (time - totals.lastUpdate);
  const second = (first * first) / (2n * WAD);
  const third = (second * first) / (3n * WAD);
  const interest = (totals.borrowAssets * (first + second + third)) / WAD;
  const supplyAssets = totals.supplyAssets + interest;
  const fee = (interest * totals.fee) / WAD;
  return {
    ...totals,
    supplyAssets,
    supplyShares: totals.supplyShares + toShares(fee, supplyAssets - fee, totals.supplyShares),
    borrowAssets: totals.borrowAssets + interest,
    lastUpdate: time,
  };
}

/** What a liquidator takes on top of the debt: more where the limit leaves more room, and never over 15%. */
export const penaltyOf = (lltv: bigint): number => Math.min(1.15, 1 / (1 - 0.3 * (1 - Number(lltv) / 1e18))) - 1;
