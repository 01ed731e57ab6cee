import type { Address } from 'viem';
import type { Network } from '@/lib/networks/types';
import type { Both } from '@/lib/pools/liquidity';
import type { V4Search } from '@/lib/pools/positions/find-ids';
import { pairText } from '@/lib/pools/positions/plan-parts';
import { isClosed, positionAtPrice, withTokens, type LiquidityPosition } from '@/lib/pools/positions/position';
import { quoteWithdrawal } from '@/lib/pools/positions/quotes';
import { readLiquidityPositions } from '@/lib/pools/positions/read';
import { withdrawalStep } from '@/lib/pools/positions/withdrawal-step';
import { priceAtSqrtPrice } from '@/lib/pools/ticks';
import type { Sources } from '@/lib/sources/sources';
import { countText } from '@/lib/transactions/text';
import type { Found, Holding, Protocol } from './protocol';

function liquidityPosition(network: Network, position: LiquidityPosition): Found {
  const { id, pool, fees, liquidity, tickLower, tickUpper } = position;
  const withFees = ([amount0, amount1]: Both<bigint>): Holding[] => [
    ...withTokens(pool, [amount0 + fees[0], amount1 + fees[1]]),
  ];
  const assets = withFees(position.amounts);
  const name = `${pairText(pool)} V${pool.version} #${id}`;
  return {
    id: `liquidity:v${pool.version}:${id}`,
    name,
    assets,
    debts: [],
    advice: liquidity > 0n && !position.inRange ? `${name} is out of range and earns no fees.` : undefined,
    afterMove({ factorOf }) {
      const [ofBase, ofQuote] = [factorOf(pool.base), factorOf(pool.quote)];
      if (ofBase === ofQuote) return assets;
      const { numerator, denominator } = priceAtSqrtPrice(pool, pool.sqrtPriceX96);
      const price = { numerator: numerator * ofBase, denominator: denominator * ofQuote };
      return withFees(positionAtPrice(position, price).amounts);
    },
    exit({ slippageBps, deadline }) {
      const quote =
        liquidity > 0n
          ? quoteWithdrawal(position, { shareBps: 10_000, slippageBps })
          : { liquidity, least: position.amounts };
      const description = liquidity > 0n ? `Remove all of ${name}, with its fees` : `Collect the fees of ${name}`;
      return {
        category: 'liquidity',
        steps: [withdrawalStep(network, position, { ...quote, deadline, description })],
        received: assets,
        least: withFees(quote.least),
        removes: { pool: pool.id, tickLower, tickUpper, liquidity },
      };
    },
  };
}

/** A page reads again and again, so each search for V4 positions goes on from the one before. */
const searches = new WeakMap<Sources['client'], { account: Address; search: V4Search }>();

export const liquidity: Protocol = {
  id: 'liquidity',
  name: 'Uniswap liquidity',
  covers: 'V3 and V4 positions, with their fees.',
  isOn: () => true,
  async read({ sources, account, at }) {
    const last = searches.get(sources.client);
    const previous = last?.account === account ? last.search : undefined;
    const options = { block: at.number, previous, searchFurther: previous?.unfinished !== undefined };
    const { rows, gaps, search } = await readLiquidityPositions(sources, account, options);
    searches.set(sources.client, { account, search });
    return {
      positions: rows.filter((row) => !isClosed(row)).map((row) => liquidityPosition(sources.network, row)),
      gaps: gaps.map(({ version, count, reason }) => `${countText(count, `V${version} position`)} not read. ${reason}`),
    };
  },
};
