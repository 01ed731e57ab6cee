import { encodeFunctionData, erc20Abi, maxUint256, type Address, type Client } from 'viem';
import { call, readContract } from 'viem/actions';
import type { Network, Token } from '@/lib/networks/types';
import { ranOutOfGas } from '@/lib/sources/viem-client';
import { eventFilter } from './events';
import type { Signer, Step } from './plan';
import { revertOf } from './revert';
import { amountText, tokenText } from './text';

export interface Spending {
  network: Network;
  token: Token;
  spender: Address;
  /** Completes "Let … spend". */
  spenderName: string;
  amount: bigint;
}

const APPROVAL_GAS = 100_000n;

/** Sets an allowance to `amount`. */
export function approvalStep(account: Address, { network, token, spender, spenderName, amount }: Spending): Step {
  const size = amount === maxUint256 ? `any amount of ${tokenText(token)}` : amountText(amount, token);
  return {
    approval: true,
    transaction: {
      to: token.address,
      data: encodeFunctionData({ abi: erc20Abi, functionName: 'approve', args: [spender, amount] }),
      value: 0n,
      estimatedGas: APPROVAL_GAS,
      chainId: network.chainId,
      description:
        amount === 0n ? `Reset the ${tokenText(token)} allowance to zero` : `Approve ${size} for ${spenderName}`,
    },
    proof: [eventFilter(token.address, 'Approval(address,address,uint256)', account, spender)],
  };
}

/** Some tokens revert and some return false; those that return nothing have accepted. */
export async function isRefused(
  client: Client,
  account: Address,
  { transaction }: Step,
  blockNumber: bigint,
  gas?: bigint,
): Promise<boolean> {
  try {
    const { data } = await call(client, { account, to: transaction.to, data: transaction.data, blockNumber, gas });
    return data !== undefined && BigInt(data) === 0n;
  } catch (error) {
    if (revertOf(error) === undefined && !ranOutOfGas(error)) throw error;
    return true;
  }
}

/** The approvals still needed. A reset to zero comes first only for a token that demands it, as others refuse one. */
export async function approvalSteps(
  client: Client,
  signer: Signer,
  spending: Spending,
  block: number,
): Promise<Step[]> {
  const { account, approval } = signer;
  const blockNumber = BigInt(block);
  const allowance = await readContract(client, {
    address: spending.token.address,
    abi: erc20Abi,
    functionName: 'allowance',
    args: [account, spending.spender],
    blockNumber,
  });
  if (allowance >= spending.amount) return [];
  const step = approvalStep(account, approval === 'unlimited' ? { ...spending, amount: maxUint256 } : spending);
  const needsReset = allowance > 0n && (await isRefused(client, account, step, blockNumber));
  return needsReset ? [approvalStep(account, { ...spending, amount: 0n }), step] : [step];
}
