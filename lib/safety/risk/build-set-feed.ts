import { encodeFunctionData, parseAbi, type Address } from 'viem';
import { formatExact } from '@/lib/amounts/format';
import { TidemarkError } from '@/lib/errors';
import type { Network } from '@/lib/networks/types';
import { read } from '@/lib/pools/batch';
import { readBlock } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { eventFilter } from '@/lib/transactions/events';
import type { Plan } from '@/lib/transactions/plan';

/** The feed's prices are dollars with this many decimals. */
export const FEED = { decimals: 8 } as const;

const abi = parseAbi(['function setPrice(uint128 price)', 'function latestAnswer() view returns (uint256)']);

function feedOf({ demo, name }: Network): Address {
  if (demo?.etherFeed) return demo.etherFeed;
  throw new TidemarkError(
    'PROTOCOL_NOT_SUPPORTED',
    `Only the demo has a price feed that can be moved, and this is ${name}.`,
  );
}

/** Fixes the price of ether that the demo's Aave and Morpho read. Without a price, the feed follows the pool again. */
export async function buildSetFeed(sources: Sources, account: Address, price?: bigint): Promise<Plan> {
  const { network } = sources;
  const to = feedOf(network);
  if (price !== undefined && price <= 0n) throw new TidemarkError('INVALID_INPUT', 'The price must be more than zero.');
  const { number: block } = await readBlock(sources);
  const now = await read(sources, block, { address: to, abi, functionName: 'latestAnswer' });
  const title = price
    ? `Set the demo's ETH feed to $${formatExact(price, FEED.decimals)}`
    : "Let the demo's ETH feed follow the pool";
  const data = encodeFunctionData({ abi, functionName: 'setPrice', args: [price ?? 0n] });
  const transaction = { to, data, value: 0n, estimatedGas: 80_000n, chainId: network.chainId, description: title };
  return {
    title,
    network,
    account,
    block,
    summary: [{ label: 'Feed now', value: `$${formatExact(now, FEED.decimals)}` }],
    notes: [
      'Only Aave and Morpho read the feed. Pools and books keep their own prices, and nobody liquidates in the demo.',
    ],
    warnings: [],
    steps: [{ transaction, proof: [eventFilter(to, 'PriceSet(uint256)')] }],
    changes: [],
    outcome: 'confirmed',
    addsRisk: false,
  };
}
