import { encodeFunctionData, erc20Abi, formatEther, parseEther, toFunctionSelector, type Address } from 'viem';
import { parseAmount } from '@/lib/amounts/parse';
import { listedPools } from '@/lib/networks/markets';
import type { Network } from '@/lib/networks/types';
import { swapRouterAbi } from '@/lib/pools/swap-step';
import { addressProblem, parseAddress } from '@/lib/portfolio/link';
import { DATA_PROBLEM, parseData } from '@/lib/safety/simulation/parse-transactions';
import type { TransactionToSimulate } from '@/lib/safety/simulation/types';
import { ETHER } from '@/lib/transactions/balances';

/** A transaction as typed. `value` is in ether. */
export type Draft = Record<'to' | 'value' | 'data', string>;

export const BLANK: Draft = { to: '', value: '', data: '' };

export function readDraft(draft: Draft): { transaction?: TransactionToSimulate; problems: Partial<Draft> } {
  const [to, value, code] = [draft.to.trim(), draft.value.trim(), draft.data.replace(/\s/g, '')];
  const data = parseData(code || '0x');
  const wei = /^0*\.?0*$/.test(value) ? { value: 0n, error: undefined } : parseAmount(value, ETHER);
  const problems = {
    to: to ? addressProblem(to) : data === '0x' ? 'Give an address, or code to deploy as data.' : undefined,
    value: wei.error,
    data: data ? undefined : DATA_PROBLEM,
  };
  if (Object.values(problems).some(Boolean)) return { problems };
  return { transaction: { to: parseAddress(to), data, value: wei.value }, problems };
}

/** Wraps some ether, approves it and swaps it in the first pool: each step needs the one before. */
export function exampleDrafts(network: Network, account: Address): Draft[] {
  const { weth, uniswapV3 } = network;
  const amount = parseEther('0.01');
  const wrap = { to: weth, value: formatEther(amount), data: toFunctionSelector('deposit()') };
  const pool = listedPools(network).find(({ base }) => base.address === weth);
  if (!pool) return [wrap];
  const swap = {
    tokenIn: weth,
    tokenOut: pool.quote.address,
    fee: pool.fee,
    recipient: account,
    amount,
    limit: 0n,
    sqrtPriceLimitX96: 0n,
  };
  const approval = encodeFunctionData({ abi: erc20Abi, functionName: 'approve', args: [uniswapV3.swapRouter, amount] });
  return [
    wrap,
    { ...BLANK, to: weth, data: approval },
    {
      ...BLANK,
      to: uniswapV3.swapRouter,
      data: encodeFunctionData({ abi: swapRouterAbi, functionName: 'exactInputSingle', args: [swap] }),
    },
  ];
}
