import { isAddress } from 'viem';
import { z } from 'zod';
import { listedToken } from '@/lib/networks/markets';
import { inField } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import { plan, planOutcome } from '@/lib/operations/schemas/plan';
import { approvalKind } from '@/lib/operations/schemas/safety';
import { buildRevoke, MOST_REVOKES } from '@/lib/safety/approvals/build-revoke';

export default defineOperation({
  name: 'build-revoke',
  description: 'Sets allowances to zero, ERC-20 and Permit2. Any that is gone already is left out, and named.',
  kind: 'build',
  input: {
    account: input.signer.account,
    approvals: z
      .array(
        z.strictObject({
          token: input.token,
          spender: input.address,
          kind: approvalKind.optional().describe('By default, whichever of the two is live.'),
        }),
      )
      .min(1)
      .max(MOST_REVOKES)
      .describe('The allowances, as `audit-approvals` names them.'),
  },
  output: plan,
  example: {
    account: input.DEMO_ACCOUNT,
    approvals: [{ token: 'WBTC', spender: '0x000000000022D473030F116dDEE9F6B43aC78BA3' }],
  },
  async run({ account, approvals }, context) {
    const { sources, network } = context;
    const built = await inField('approvals', () => {
      // An address is taken as it is: a token that will not describe itself can still be spent.
      const named = approvals.map(({ token, ...rest }) => ({
        ...rest,
        token: isAddress(token, { strict: false }) ? token : listedToken(network, token).address,
      }));
      return buildRevoke(sources, { account }, named);
    });
    return planOutcome(context, built);
  },
});
