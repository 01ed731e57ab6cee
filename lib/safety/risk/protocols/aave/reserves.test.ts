import { decodeFunctionData, encodeFunctionResult, erc20Abi, parseEther, zeroAddress, type Hex } from 'viem';
import { expect, test } from 'vitest';
import { account, network, WBTC, WETH } from '../../testing/portfolio';
import type { Query } from '../protocol';
import { aaveAbi } from './abi';
import { readReserves } from './reserves';

const abi = [...aaveAbi, ...erc20Abi];
/** Active, with an LTV of 70%, a threshold of 80% and a bonus of 5%. */
const configuration = 7000n | (8000n << 16n) | (10_500n << 32n) | (1n << 56n);
const rates = { liquidityIndex: 0n, liquidityRate: 0n, debtIndex: 0n, debtRate: 0n, stableRate: 0n, updated: 0 };
const tokens = { aToken: account, stableDebtToken: zeroAddress, debtToken: account };

/** The demo's Aave is older than the bitmaps. Here WETH is reserve 0, and WBTC is reserve 3 after two that were dropped. */
function answer({ callData }: { callData: Hex }) {
  const { functionName, args } = decodeFunctionData({ abi, data: callData });
  const answers: Record<string, unknown> = {
    getReservesList: [WETH.address, WBTC.address],
    getReserveData: { configuration, id: args?.[0] === WETH.address ? 0 : 3, ...rates, ...tokens },
    getUserConfiguration: 0b10_00_00_10n,
    getUserEMode: 2n,
    getEModeCategoryCollateralConfig: [9000, 9300, 10_100],
    getEModeCategoryCollateralBitmap: 0b1000n,
    getEModeCategoryLtvzeroBitmap: 0b1000n,
    getVirtualUnderlyingBalance: 7n,
    ADDRESSES_PROVIDER: account,
    getPriceOracle: account,
    getAssetPrice: 1n,
    balanceOf: 9n,
  };
  return {
    success: true,
    returnData: encodeFunctionResult({ abi, functionName, result: answers[functionName] } as never),
  };
}

test('from V3.2, a bitmap of reserve ids says which assets an e-mode covers', async () => {
  const client = { readContract: async ({ args }: { args: [{ callData: Hex }[]] }) => args[0].map(answer) };
  const query = { sources: { network, client }, account, at: { number: 1 } } as unknown as Query;
  expect((await readReserves(query, account)).collateral).toMatchObject([
    { token: WETH, threshold: parseEther('0.8'), goesFirst: false, amount: 9n, available: 7n },
    { token: WBTC, threshold: parseEther('0.93'), goesFirst: true },
  ]);
});
