import type { PlannedBlock } from '../chain/timeline';
import type { Deployment } from '../deploy/deploy';
import { openAllPools } from '../pools/activity';
import { STARTING_PRICES } from '../pools/catalogue';
import type { Scenario } from '../scenario';
import { openingQuotes } from '../simulation/crowd';
import { swapTo, together } from '../simulation/moves';
import { Random } from '../simulation/random';
import type { RecordedSwap, RecordedSwaps } from './swaps';

/** About what Ethereum's deepest USDC-WETH pool holds near its price, so that volumes come out of a realistic size. */
const LIQUIDITY = 5n * 10n ** 18n;

/** A swap across the whole range of prices takes about 4 million gas. */
const SWAPS_PER_TRANSACTION = 100;

/** The WETH book is laid around the last recorded price, if that is one that its tick and lot can express. */
const QUOTABLE = { from: 100, to: 1_000_000 };

function lastPrice(swaps: RecordedSwaps): number | undefined {
  const price = 1e12 / (Number((swaps.at(-1) ?? swaps[0]).sqrtPriceX96) / 2 ** 96) ** 2;
  return price >= QUOTABLE.from && price <= QUOTABLE.to ? price : undefined;
}

function plan(deployment: Deployment, swaps: RecordedSwaps): PlannedBlock[] {
  const groups = new Map<number, RecordedSwaps>();
  for (const swap of swaps) {
    const group = groups.get(swap.block);
    if (group) group.push(swap);
    else groups.set(swap.block, [swap]);
  }

  const last: RecordedSwap = swaps.at(-1) ?? swaps[0];
  const etherPrice = lastPrice(swaps);

  return [...groups].map(([number, group]) => ({
    number,
    timestamp: group[0].timestamp,
    transactions() {
      const moves = group.map(({ sqrtPriceX96 }) => swapTo(deployment, sqrtPriceX96));
      const transactions = [];
      while (moves.length > 0) transactions.push(together(moves.splice(0, SWAPS_PER_TRANSACTION)));
      if (number !== last.block) return transactions;
      // Pools and resting offers make every block dearer to mine, so they come last of all.
      const prices = { ...STARTING_PRICES, WETH: etherPrice ?? STARTING_PRICES.WETH };
      const pools = together(openAllPools(deployment.tokens, prices));
      return [...transactions, pools, together(openingQuotes(deployment, new Random(1), etherPrice))];
    },
  }));
}

export function replayScenario(swaps: RecordedSwaps): Scenario {
  const [{ block, timestamp, sqrtPriceX96 }] = swaps;
  // The price before the first swap is unknown. Starting a hair away gives that swap a size like any other's.
  const nudge = (sqrtPriceX96 > 2n ** 96n ? -1n : 1n) * (sqrtPriceX96 / 100_000n);
  return {
    mode: 'replay',
    label: `Replaying ${swaps.length.toLocaleString('en-US')} ${swaps.length === 1 ? 'swap' : 'swaps'}`,
    firstBlock: { number: block, timestamp },
    pool: { sqrtPriceX96: sqrtPriceX96 + nudge, liquidity: LIQUIDITY },
    etherPrice: lastPrice(swaps),
    plan: (deployment) => plan(deployment, swaps),
  };
}
