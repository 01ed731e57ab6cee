import { erc20Abi, type Address } from 'viem';
import { tryRead, type Node } from '@/lib/pools/batch';
import type { Header } from '@/lib/sources/headers';
import { permit2Abi } from './permit2';
import type { Approval, Grant } from './types';

export type Allowance = Pick<Approval, 'status' | 'allowance' | 'expires'>;

/** Past the year 9999. */
const NEVER = 253_402_300_800;

/** Undefined if the contract does not answer. Rejects if the node fails. */
export async function readAllowance(
  node: Node,
  { number: block, time }: Pick<Header, 'number' | 'time'>,
  account: Address,
  { kind, token, spender }: Grant,
): Promise<Allowance | undefined> {
  if (kind === 'erc20') {
    const read = { address: token, abi: erc20Abi, functionName: 'allowance', args: [account, spender] } as const;
    const allowance = await tryRead(node, block, read);
    return allowance === undefined ? undefined : { allowance, status: allowance > 0n ? 'live' : 'revoked' };
  }
  const permit2 = { address: node.network.permit2, abi: permit2Abi, functionName: 'allowance' } as const;
  const reply = await tryRead(node, block, { ...permit2, args: [account, token, spender] });
  if (!reply) return undefined;
  const [allowance, expires] = reply;
  const status = allowance === 0n ? 'revoked' : expires < time ? 'expired' : 'live';
  return { allowance, status, expires: expires < NEVER ? expires : undefined };
}
