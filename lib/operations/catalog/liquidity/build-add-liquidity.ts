import { uniswap } from '@/lib/operations/envelope';
import { inField } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import { blockOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import { depositFields, depositOf, positionId } from '@/lib/operations/schemas/liquidity';
import { plan, planOutcome } from '@/lib/operations/schemas/plan';
import { buildAddLiquidity } from '@/lib/pools/positions/build-deposit';
import { readOwnPosition } from '@/lib/pools/positions/plan-parts';

export default defineOperation({
  name: 'build-add-liquidity',
  description: "Adds to one of the account's Uniswap V3 positions, in its own range.",
  kind: 'build',
  input: { position: positionId, ...input.signer, ...depositFields },
  output: plan,
  example: { position: '4', account: input.DEMO_ACCOUNT, quoteAmount: '500' },
  async run({ position: id, account, approval, ...given }, context) {
    const [{ sources }, head] = [context, await blockOf(context)];
    const position = await inField('position', () => readOwnPosition(sources, account, id, head.number));
    const deposit = depositOf(position.pool, position, given);
    const built = await inField(`${deposit.unit}Amount`, () =>
      buildAddLiquidity(sources, id, { account, approval }, deposit),
    );
    return planOutcome(context, built, uniswap(3));
  },
});
