import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { approvalKind } from '@/lib/operations/schemas/safety';
import { auditApprovals, DEFAULT_SEARCH_REQUESTS } from '@/lib/safety/approvals/audit-approvals';
import { APPROVAL_RISKS, type Approval } from '@/lib/safety/approvals/types';

const approval = z.object({
  token: out.address,
  symbol: z.string().describe('Of an unlisted token, whatever its contract claims.'),
  listed: z.boolean(),
  spender: out.address,
  spenderName: z.string().nullable(),
  spenderKind: z.enum(['known', 'contract', 'account']),
  kind: approvalKind.describe("`erc20` is the token's own allowance, and `permit2` one that Permit2 keeps."),
  status: z.enum(['live', 'revoked', 'expired']),
  allowance: out.decimal,
  unlimited: z.boolean(),
  expires: out.time.nullable(),
  exposed: out.decimal.nullable().describe('What the spender could take now.'),
  exposedUsd: out.decimal.nullable(),
  risk: z.enum(APPROVAL_RISKS),
  reason: z.string(),
});

function toApproval({ token, allowance, exposed, exposedDollars, ...rest }: Approval): z.input<typeof approval> {
  return {
    ...rest,
    token: token.address,
    symbol: token.symbol,
    listed: !token.unlisted,
    spenderName: rest.spenderName ?? null,
    allowance: out.toAmount(allowance, token),
    expires: rest.expires ?? null,
    exposed: exposed === undefined ? null : out.toAmount(exposed, token),
    exposedUsd: out.toUsdOrNull(exposedDollars),
  };
}

export default defineOperation({
  name: 'audit-approvals',
  description: "An account's live allowances, ERC-20 and Permit2, with the value that each exposes, riskiest first.",
  input: {
    account: input.account,
    includeRevoked: z.boolean().default(false).describe('Also those that were revoked, were used up or have expired.'),
    tokens: z
      .array(input.address)
      .max(20)
      .default([])
      .describe('Unlisted tokens to ask directly, in case the logs miss them.'),
    searchRequests: z
      .int()
      .min(1)
      .max(400)
      .default(DEFAULT_SEARCH_REQUESTS)
      .describe('The most requests for logs. More reach further back on a node that limits ranges.'),
    limit: input.limit(1000, 5000),
  },
  output: z.object({
    approvals: z.array(approval),
    more: z.boolean(),
    complete: z.boolean().describe('False when some may be missing. `meta.warnings` says why.'),
    searchedFrom: z.int().nullable().describe('The first block whose logs were searched.'),
  }),
  example: { account: input.DEMO_ACCOUNT },
  async run({ searchRequests, limit, ...query }, { sources }) {
    const { approvals, complete, search, block, gaps } = await auditApprovals(sources, {
      ...query,
      requests: searchRequests,
    });
    const data = {
      approvals: approvals.slice(0, limit).map(toApproval),
      more: approvals.length > limit,
      complete,
      searchedFrom: search.from <= block ? search.from : null,
    };
    return { data, block, source: 'rpc', warnings: gaps };
  },
});
