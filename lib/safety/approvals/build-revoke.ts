import { encodeFunctionData, getAddress, type Address } from 'viem';
import { shortAddress } from '@/lib/amounts/format';
import { TidemarkError } from '@/lib/errors';
import type { Network, Token } from '@/lib/networks/types';
import { readBlock } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { mapFew } from '@/lib/sources/task';
import { approvalStep, isRefused } from '@/lib/transactions/approvals';
import { eventFilter } from '@/lib/transactions/events';
import type { Plan, Signer, Step } from '@/lib/transactions/plan';
import { countText, tokenText } from '@/lib/transactions/text';
import { knownSpenders, nameAmong } from '../contract-names';
import { describeTokens } from '../describe-tokens';
import { distinctGrants, grantKey } from './find-grants';
import { permit2Abi } from './permit2';
import { readAllowance } from './read-allowance';
import { APPROVAL_KINDS, type ApprovalToRevoke, type Grant } from './types';

export const MOST_REVOKES = 100;

/** Fake tokens log an approval so that their victim pays for a very costly revocation. A real one takes a tenth of this. */
const MOST_REVOKE_GAS = 300_000n;
const LOCKDOWN_GAS = { call: 60_000n, each: 15_000n };

export type RevokeResult = 'revoked' | 'live' | 'unknown';

/** What the contracts say of each allowance now. Rejects if the node fails, or has not reached block `notBefore`. */
export async function readRevoked(
  sources: Sources,
  account: Address,
  grants: Grant[],
  notBefore: number,
): Promise<RevokeResult[]> {
  const head = await readBlock(sources);
  if (head.number < notBefore) throw new TidemarkError('RPC_ERROR', `The node has not reached block ${notBefore}.`);
  const allowances = await Promise.all(grants.map((grant) => readAllowance(sources, head, account, grant)));
  return allowances.map((allowance) => (!allowance ? 'unknown' : allowance.status === 'live' ? 'live' : 'revoked'));
}

function grantText(network: Network, token: Token, { spender }: Grant): string {
  return `${tokenText(token)} for ${nameAmong(knownSpenders(network), spender) ?? shortAddress(spender)}`;
}

/** One call ends any number of Permit2's allowances. */
function lockdownStep({ permit2, chainId }: Network, account: Address, grants: Grant[], description: string): Step {
  const args = [grants.map(({ token, spender }) => ({ token, spender }))] as const;
  return {
    approval: true,
    transaction: {
      to: permit2,
      data: encodeFunctionData({ abi: permit2Abi, functionName: 'lockdown', args }),
      value: 0n,
      estimatedGas: LOCKDOWN_GAS.call + LOCKDOWN_GAS.each * BigInt(grants.length),
      chainId,
      description,
    },
    proof: [eventFilter(permit2, 'Lockdown(address,address,address)', account)],
  };
}

/** Sets live allowances to zero. One that is gone already, or whose token refuses, is left out and named. */
export async function buildRevoke(
  sources: Sources,
  { account }: Signer,
  approvals: readonly ApprovalToRevoke[],
): Promise<Plan> {
  const { client, network } = sources;
  if (approvals.length < 1 || approvals.length > MOST_REVOKES) {
    throw new TidemarkError('INVALID_INPUT', `Revoke from 1 to ${MOST_REVOKES} approvals at a time.`);
  }
  const head = await readBlock(sources);
  const meanings = approvals.map(({ token, spender, kind }) =>
    (kind ? [kind] : APPROVAL_KINDS).map((each) => ({
      kind: each,
      token: getAddress(token),
      spender: getAddress(spender),
    })),
  );
  const asked = distinctGrants(meanings.flat());
  const [tokenAt, allowances] = await Promise.all([
    describeTokens(sources, asked, head.number),
    Promise.all(asked.map((grant) => readAllowance(sources, head, account, grant))),
  ]);
  const text = (grant: Grant): string => grantText(network, tokenAt(grant.token), grant);
  const live = asked.filter((_, index) => allowances[index]?.status === 'live');
  const liveKeys = new Set(live.map(grantKey));
  const gone = meanings.flatMap((grants) =>
    grants.some((grant) => liveKeys.has(grantKey(grant))) ? [] : grants.slice(0, 1),
  );
  const noneLive = `No live allowance was found of ${gone.map(text).join(', ')}.`;
  if (live.length === 0) throw new TidemarkError('APPROVAL_NOT_FOUND', noneLive);

  const direct = await mapFew(
    live.filter(({ kind }) => kind === 'erc20'),
    async (grant) => {
      const spending = { network, token: tokenAt(grant.token), spender: grant.spender, spenderName: '', amount: 0n };
      const reset = approvalStep(account, spending);
      const step = { ...reset, transaction: { ...reset.transaction, description: `Revoke ${text(grant)}` } };
      return { grant, step, refused: await isRefused(client, account, step, BigInt(head.number), MOST_REVOKE_GAS) };
    },
  );
  const accepted = direct.filter(({ refused }) => !refused);
  const refusals = direct
    .filter(({ refused }) => refused)
    .map(
      ({ grant }) =>
        `${text(grant)} stays live: the token refuses to set it to zero, or wants far too much gas for it.`,
    );
  const kept = live.filter(({ kind }) => kind === 'permit2');
  const revoked = [...accepted.map(({ grant }) => grant), ...kept];
  if (revoked.length === 0) throw new TidemarkError('WOULD_REVERT', refusals.join(' '));
  const lockdown = lockdownStep(network, account, kept, `Revoke in Permit2: ${kept.map(text).join(', ')}`);

  return {
    title: `Revoke ${countText(revoked.length, 'approval')}`,
    network,
    account,
    block: head.number,
    summary: [{ label: 'Allowances set to zero', value: String(revoked.length) }],
    notes: [
      'Revoking moves no tokens, and leaves resting orders and positions as they are.',
      'It does not undo a permit that you have signed and nobody has used yet.',
    ],
    warnings: [...refusals, ...(gone.length > 0 ? [noneLive] : [])],
    steps: [...accepted.map(({ step }) => step), ...(kept.length > 0 ? [lockdown] : [])],
    changes: [],
    outcome: 'confirmed',
    addsRisk: false,
    async readBack(block) {
      const results = await readRevoked(sources, account, revoked, block);
      const left = revoked.filter((_, index) => results[index] !== 'revoked');
      return left.length > 0
        ? `It was mined, but this did not read back as zero: ${left.map(text).join(', ')}.`
        : undefined;
    },
  };
}
