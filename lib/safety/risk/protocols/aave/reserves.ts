import { erc20Abi, zeroAddress, type Address } from 'viem';
import { read, tryRead } from '@/lib/pools/batch';
import { readCurrency } from '@/lib/pools/tokens';
import type { Collateral, Debt, Deposit, LoanBalances } from '@/lib/safety/risk/loans/types';
import type { Query } from '../protocol';
import { aaveAbi as abi } from './abi';
import { BASIS_POINT } from './health';

/** Every market on our networks prices in dollars, with 8 decimals. */
const PRICE_UNIT = 10n ** 8n;

/** In basis points. The bonus includes the debt itself: 10,500 is 5% on top. */
interface Terms {
  threshold: number;
  bonus: number;
}

interface EMode extends Terms {
  includes: (reserve: { id: number; configuration: bigint }) => boolean;
  /** From V3.6, a category says for itself against which of its assets nothing more may be borrowed. */
  zeroLtvs?: bigint;
  /** Up to V3.1, a category could give all of its assets one price. */
  priceSource?: Address;
}

const bits = (word: bigint, from: number, count: number): number => Number(BigInt.asUintN(count, word >> BigInt(from)));

function decodeConfiguration(word: bigint): Terms & { ltv: number; isOpen: boolean } {
  const [isActive, isPaused] = [bits(word, 56, 1) === 1, bits(word, 60, 1) === 1];
  return {
    ltv: bits(word, 0, 16),
    threshold: bits(word, 16, 16),
    bonus: bits(word, 32, 16),
    isOpen: isActive && !isPaused,
  };
}

async function readEMode({ sources, account, at }: Query, address: Address): Promise<EMode | undefined> {
  const id = Number(await read(sources, at.number, { address, abi, functionName: 'getUserEMode', args: [account] }));
  if (id === 0) return undefined;
  const call = { address, abi, args: [id] } as const;
  const [terms, bitmap, zeroLtvs] = await Promise.all([
    tryRead(sources, at.number, { ...call, functionName: 'getEModeCategoryCollateralConfig' }),
    tryRead(sources, at.number, { ...call, functionName: 'getEModeCategoryCollateralBitmap' }),
    tryRead(sources, at.number, { ...call, functionName: 'getEModeCategoryLtvzeroBitmap' }),
  ]);
  if (terms && bitmap !== undefined) {
    return { threshold: terms[1], bonus: terms[2], zeroLtvs, includes: (reserve) => bits(bitmap, reserve.id, 1) === 1 };
  }
  const category = await read(sources, at.number, { ...call, functionName: 'getEModeCategoryData' });
  return {
    ...category,
    priceSource: category.priceSource === zeroAddress ? undefined : category.priceSource,
    includes: ({ configuration }) => bits(configuration, 168, 8) === id,
  };
}

async function readOracle({ sources, at }: Query, address: Address): Promise<Address> {
  const provider = await read(sources, at.number, { address, abi, functionName: 'ADDRESSES_PROVIDER' });
  return read(sources, at.number, { address: provider, abi, functionName: 'getPriceOracle' });
}

/** What an account has in every reserve of a pool, with interest up to the block. */
export async function readReserves(query: Query, pool: Address): Promise<LoanBalances & { deposits: Deposit[] }> {
  const { sources, account } = query;
  const block = query.at.number;
  const onPool = { address: pool, abi } as const;
  const balanceOf = (address: Address, owner: Address): Promise<bigint> =>
    read(sources, block, { address, abi: erc20Abi, functionName: 'balanceOf', args: [owner] });
  const [assets, flags, eMode, oracle] = await Promise.all([
    read(sources, block, { ...onPool, functionName: 'getReservesList' }),
    read(sources, block, { ...onPool, functionName: 'getUserConfiguration', args: [account] }),
    readEMode(query, pool),
    readOracle(query, pool),
  ]);

  async function readReserve(asset: Address): Promise<{ collateral?: Collateral; deposit?: Deposit; debt?: Debt }> {
    const reserve = await read(sources, block, { ...onPool, functionName: 'getReserveData', args: [asset] });
    // Each reserve has two flags: whether the account borrows it, and whether it pledges it.
    const [borrows, pledges] = [bits(flags, 2 * reserve.id, 1), bits(flags, 2 * reserve.id + 1, 1)];
    const [supplied, owed] = await Promise.all([
      balanceOf(reserve.aToken, account),
      borrows ? balanceOf(reserve.debtToken, account) : 0n,
    ]);
    if (supplied === 0n && owed === 0n) return {};

    const category = eMode?.includes(reserve) ? eMode : undefined;
    const priced = [category?.priceSource ?? asset] as const;
    const [token, numerator = 0n, counted, held] = await Promise.all([
      readCurrency(sources, asset, block),
      tryRead(sources, block, { address: oracle, abi, functionName: 'getAssetPrice', args: priced }),
      tryRead(sources, block, { ...onPool, functionName: 'getVirtualUnderlyingBalance', args: [asset] }),
      balanceOf(asset, reserve.aToken),
    ]);
    const price = { numerator, denominator: PRICE_UNIT };
    const debt = owed > 0n ? { token, price, amount: owed } : undefined;
    if (supplied === 0n) return { debt };
    const own = decodeConfiguration(reserve.configuration);
    const deposit = { token, price, amount: supplied, available: own.isOpen ? (counted ?? held) : 0n };
    const { threshold, bonus } = category ?? own;
    if (!pledges || threshold === 0) return { deposit, debt };
    const goesFirst = category?.zeroLtvs === undefined ? own.ltv === 0 : bits(category.zeroLtvs, reserve.id, 1) === 1;
    const terms = { threshold: BigInt(threshold) * BASIS_POINT, penalty: bonus / 1e4 - 1, goesFirst };
    return { collateral: { ...deposit, ...terms }, debt };
  }

  const reserves = await Promise.all(assets.map(readReserve));
  return {
    collateral: reserves.flatMap(({ collateral }) => collateral ?? []),
    deposits: reserves.flatMap(({ deposit }) => deposit ?? []),
    debt: reserves.flatMap(({ debt }) => debt ?? []),
  };
}
