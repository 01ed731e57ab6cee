import { toFunctionSelector, type Address } from 'viem';
import { getCode } from 'viem/actions';
import { sameHex } from '@/lib/hex';
import type { Node } from '@/lib/pools/batch';
import { mapFew } from '@/lib/sources/task';
import { isUnlimited } from '../approvals/risk';
import { contractName } from '../contract-names';
import type { DecodedLog, SimulatedTransaction, TransactionToSimulate } from './types';

const TOKEN_WRITES = [
  'transfer(address,uint256)',
  'transferFrom(address,address,uint256)',
  'approve(address,uint256)',
].map((signature) => toFunctionSelector(signature));

/** A log by which `account` gives away an NFT, or a power that outlasts the transaction. */
function warningIn({ network }: Node, account: Address, log: DecodedLog): string | undefined {
  const args = Object.fromEntries(log.args.map(({ name, value }) => [name, value]));
  const { owner, authorizer, from, spender, operator, authorized, token, value, amount, tokenId } = args;
  if (!sameHex(owner ?? authorizer ?? from, account)) return undefined;
  const known = (address: string): string | undefined => contractName(network, address as Address);
  const name = (address: string): string => known(address) ?? address;

  if (log.event === 'Transfer' && tokenId) return `NFT ${tokenId} of ${name(log.address)} leaves the account.`;
  if (log.event === 'ApprovalForAll' && operator && args.approved === 'true')
    return `It lets ${name(operator)} take all of the account's NFTs of ${name(log.address)}.`;
  if (log.event === 'Approval' && tokenId && BigInt(args.approved ?? 0) !== 0n)
    return `It lets ${args.approved} take NFT ${tokenId} of ${name(log.address)}.`;
  if (authorized && args.newIsAuthorized === 'true')
    return `It lets ${name(authorized)} manage the account's positions on ${name(log.address)}.`;

  const allowance = BigInt(value ?? amount ?? 0);
  if (!spender || allowance === 0n) return undefined;
  const asset = name(token ?? log.address);
  if (isUnlimited(allowance)) return `It lets ${name(spender)} spend any amount of ${asset}.`;
  return known(spender) ? undefined : `It lets ${spender}, which Tidemark does not know, spend ${asset}.`;
}

/** What succeeds, yet may not be what the signer meant. */
export async function findWarnings(
  node: Node,
  block: number,
  account: Address,
  asked: readonly TransactionToSimulate[],
  simulated: SimulatedTransaction[],
): Promise<string[]> {
  const warnings = await mapFew([...simulated.entries()], async ([index, { status, from, to, output, logs = [] }]) => {
    if (status !== 'success') return [];
    const { data = '0x' } = asked[index] ?? {};
    const found = logs.map((log) => warningIn(node, account, log));
    if (TOKEN_WRITES.some((selector) => data.startsWith(selector)) && /^0x0{64}$/.test(output ?? ''))
      found.push('It does not revert, but the token answers false: it refused.');
    const silent = to && data !== '0x' && output === '0x' && logs.length === 0 && !sameHex(from, to);
    if (silent && !(await getCode(node.client, { address: to, blockNumber: BigInt(block) }).catch(() => 'unknown')))
      found.push(`There is no contract at ${to}, so its data does nothing.`);
    return found.flatMap((text) => (text ? `Transaction ${index + 1}: ${text}` : []));
  });
  return [...new Set(warnings.flat())];
}
