import type { Address } from 'viem';
import type { Token } from '@/lib/networks/types';

/** `erc20`: the token's own allowance. `permit2`: one that Permit2 keeps, and pays out of its own. */
export const APPROVAL_KINDS = ['erc20', 'permit2'] as const;
export type ApprovalKind = (typeof APPROVAL_KINDS)[number];

/** Worst first. `none` is for what is revoked or expired. */
export const APPROVAL_RISKS = ['critical', 'high', 'medium', 'low', 'none'] as const;
export type ApprovalRisk = (typeof APPROVAL_RISKS)[number];

export interface Approval {
  kind: ApprovalKind;
  token: Token;
  spender: Address;
  /** Absent for a spender that we do not know. */
  spenderName?: string;
  spenderKind: 'known' | 'contract' | 'account';
  /** `revoked` also covers an allowance that was used up. */
  status: 'live' | 'revoked' | 'expired';
  allowance: bigint;
  unlimited: boolean;
  /** Permit2's, in Unix seconds. Absent if it never expires. */
  expires?: number;
  /** What the spender could take now, and its worth in dollars. Absent is unknown. */
  exposed?: bigint;
  exposedDollars?: number;
  risk: ApprovalRisk;
  /** Why it has that risk. */
  reason: string;
}

/** Names one allowance of an account. */
export interface Grant {
  kind: ApprovalKind;
  token: Address;
  spender: Address;
}

/** What the logs of some blocks mention, whether or not it is still live. */
export interface ApprovalSearch {
  grants: Grant[];
  from: number;
  to: number;
  /** The contracts searched, if not all. */
  only?: Address[];
  /** The newest blocks could not be searched this time. */
  interrupted?: true;
  /** The node's last refusal. */
  trouble?: string;
}

export interface ApprovalAudit {
  account: Address;
  block: number;
  /** Riskiest first. */
  approvals: Approval[];
  /** False when there may be more than these. `gaps` says why. */
  complete: boolean;
  gaps: string[];
  search: ApprovalSearch;
  /** The search reached the chain's first block. */
  exhausted: boolean;
}

/** Without `kind`, whichever of the two is live. */
export interface ApprovalToRevoke {
  token: Address;
  spender: Address;
  kind?: ApprovalKind;
}
