import type { Address } from 'viem';
import { amountToNumber, type Price } from '@/lib/amounts/price';
import type { Pool, Token } from '@/lib/networks/types';
import type { DollarPrices } from '../dollars';
import { amountsForLiquidity, isInRange, type Both, type TickRange } from '../liquidity';
import { sqrtPriceAtPrice, tickAtSqrtPrice } from '../ticks';
import type { Orientation } from '../tokens';

export type PositionVersion = 3 | 4;

/** A pool, turned the way that its prices read best, with its price at one block. */
export interface PositionPool extends Pool, Orientation {
  version: PositionVersion;
  sqrtPriceX96: bigint;
  tick: number;
}

export interface LiquidityPosition extends TickRange {
  /** The number of its token at the position manager of its pool's version. */
  id: bigint;
  owner: Address;
  pool: PositionPool;
  liquidity: bigint;
  inRange: boolean;
  /** What removing all of its liquidity would pay, without fees. */
  amounts: Both<bigint>;
  /** What collecting would pay. In V3 that includes any liquidity which was removed and left uncollected. */
  fees: Both<bigint>;
}

/** In dollars. A value is absent if any token that counts towards it has no known price. */
export interface ValuedPosition extends LiquidityPosition {
  value?: number;
  feesValue?: number;
}

/** Nothing is left to remove or to collect. */
export const isClosed = ({ liquidity, fees }: LiquidityPosition): boolean =>
  liquidity === 0n && fees.every((fee) => fee === 0n);

/** The two amounts with their tokens, base first. */
export function withTokens(
  pool: PositionPool,
  [amount0, amount1]: Both<bigint>,
): Both<{ token: Token; amount: bigint }> {
  const [first, second] = [
    { token: pool.token0, amount: amount0 },
    { token: pool.token1, amount: amount1 },
  ];
  return pool.baseIsToken0 ? [first, second] : [second, first];
}

/** Adds what follows from the range, the liquidity and the pool's price. */
export function completePosition(position: Omit<LiquidityPosition, 'inRange' | 'amounts'>): LiquidityPosition {
  const { id, owner, pool, tickLower, tickUpper, liquidity, fees } = position;
  const amounts = amountsForLiquidity(pool.sqrtPriceX96, position, liquidity, 'down');
  return { id, owner, pool, tickLower, tickUpper, liquidity, fees, amounts, inRange: isInRange(pool.tick, position) };
}

/** The position once its pool has moved to `price`, in quote per base. Fees earned on the way there are not counted. */
export function positionAtPrice(position: LiquidityPosition, price: Price): LiquidityPosition {
  const sqrtPriceX96 = sqrtPriceAtPrice(position.pool, price);
  return completePosition({
    ...position,
    pool: { ...position.pool, sqrtPriceX96, tick: tickAtSqrtPrice(sqrtPriceX96) },
  });
}

/** Undefined if any of the parts is. */
export function totalValue(values: readonly (number | undefined)[]): number | undefined {
  return values.reduce<number | undefined>(
    (total, value) => (total === undefined || value === undefined ? undefined : total + value),
    0,
  );
}

export function valuePosition(position: LiquidityPosition, dollarsOf: DollarPrices): ValuedPosition {
  const worth = (amounts: Both<bigint>): number | undefined =>
    totalValue(
      withTokens(position.pool, amounts).map(({ token, amount }) => {
        const dollars = amount === 0n ? 0 : dollarsOf(token);
        return dollars === undefined ? undefined : dollars * amountToNumber(amount, token.decimals);
      }),
    );
  return { ...position, value: worth(position.amounts), feesValue: worth(position.fees) };
}
