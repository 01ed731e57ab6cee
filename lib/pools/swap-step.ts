import { encodeFunctionData, parseAbi, type Address } from 'viem';
import type { PoolMarket } from '@/lib/networks/types';
import { eventFilter } from '@/lib/transactions/events';
import type { Step } from '@/lib/transactions/plan';
import { amountText } from '@/lib/transactions/text';
import { boughtToken, isExactInput, paidToken } from '@/lib/transactions/trade';
import type { SwapQuote } from './swap-quote';

/** SwapRouter02. Its swaps have no deadline of their own: `multicall` adds it. */
export const swapRouterAbi = parseAbi([
  'struct Swap { address tokenIn; address tokenOut; uint24 fee; address recipient; uint256 amount; uint256 limit; uint160 sqrtPriceLimitX96; }',
  'struct Route { bytes path; address recipient; uint256 amount; uint256 limit; }',
  'function exactOutput(Route) payable returns (uint256)',
  'function exactInputSingle(Swap) payable returns (uint256)',
  'function exactOutputSingle(Swap) payable returns (uint256)',
  'function multicall(uint256 deadline, bytes[] data) payable returns (bytes[])',
]);

export const SWAP_EVENT = 'Swap(address,address,int256,int256,uint160,uint128,int24)';
/** What the router and the transfers add to the quoter's figure, with room for a tick or two more. */
const ROUTER_GAS = 200_000n;

/** `deadline` is in Unix seconds. */
export function swapStep(pool: PoolMarket, account: Address, quote: SwapQuote, deadline: bigint): Step {
  const { order, mostPaid, leastReceived } = quote;
  const [paid, bought] = [paidToken(pool, order.side), boughtToken(pool, order.side)];
  const exactInput = isExactInput(order);
  const route = { tokenIn: paid.address, tokenOut: bought.address, fee: pool.fee, recipient: account };
  const swap = encodeFunctionData({
    abi: swapRouterAbi,
    functionName: exactInput ? 'exactInputSingle' : 'exactOutputSingle',
    args: [{ ...route, amount: order.amount, limit: exactInput ? leastReceived : mostPaid, sqrtPriceLimitX96: 0n }],
  });
  const [paidText, boughtText] = [amountText(mostPaid, paid), amountText(leastReceived, bought)];
  const { swapRouter } = pool.network.uniswapV3;
  return {
    transaction: {
      to: swapRouter,
      data: encodeFunctionData({ abi: swapRouterAbi, functionName: 'multicall', args: [deadline, [swap]] }),
      value: 0n,
      estimatedGas: quote.gas + ROUTER_GAS,
      chainId: pool.network.chainId,
      description: exactInput
        ? `Swap ${paidText} for at least ${boughtText}`
        : `Swap at most ${paidText} for ${boughtText}`,
    },
    proof: [eventFilter(pool.address, SWAP_EVENT, swapRouter, account)],
  };
}
