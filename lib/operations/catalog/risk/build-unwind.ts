import { defineOperation } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import { plan, planOutcome } from '@/lib/operations/schemas/plan';
import { chosenCategory, scope, scopeOf } from '@/lib/operations/schemas/risk';
import { buildUnwind } from '@/lib/safety/risk/unwind/build';
import { noteSubgraphUse } from '@/lib/sources/subgraph-use';

export default defineOperation({
  name: 'build-unwind',
  description: "Brings an account's orders, liquidity, loans and loops back to its wallet, or one kind of them.",
  kind: 'build',
  input: { ...input.signer, category: chosenCategory, slippageBps: input.slippageBps, ...scope },
  output: plan,
  example: { account: input.DEMO_ACCOUNT, category: 'lending' },
  async run({ account, approval, category, slippageBps, ...query }, context) {
    const options = { category, slippageBps, ...(await scopeOf(query, context)) };
    const { sources, sourceUsed } = noteSubgraphUse(context.sources);
    const outcome = await planOutcome(context, await buildUnwind(sources, { account, approval }, options));
    return { ...outcome, source: sourceUsed() };
  },
});
