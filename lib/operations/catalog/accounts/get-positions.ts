import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import { fromBookSubgraph } from '@/lib/operations/outcomes';
import * as input from '@/lib/operations/schemas/inputs';
import { position, toPosition } from '@/lib/operations/schemas/positions';
import { readPositions } from '@/lib/portfolio/positions';

export default defineOperation({
  name: 'get-positions',
  description:
    "An account's position and profit in each book that it has traded, by average cost. Open ones come first.",
  input: { account: input.account, block: input.block },
  output: z.object({ positions: z.array(position) }),
  example: { account: input.DEMO_ACCOUNT },
  async run({ account, block }, context) {
    const read = await readPositions(context.sources, account, { block });
    return fromBookSubgraph(context, { positions: read.rows.map(toPosition) }, read.block, block);
  },
});
