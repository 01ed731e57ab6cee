import { z } from 'zod';
import { AVERAGE_MODES } from '@/lib/analytics/moving-average';
import { readAverage } from '@/lib/markets/read-history';
import { protocolOf } from '@/lib/operations/envelope';
import { FieldError } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import { blockOf, marketOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';

/** Over two days on the fastest network. */
const MOST_BLOCKS = 1_000_000;
const MOST_ENTRIES = 50_000;

export default defineOperation({
  name: 'get-moving-average',
  description: "The moving average of a market's entries. An entry is the plain mean of one block's trade prices.",
  input: {
    market: input.market,
    window: z.int().min(1).max(MOST_BLOCKS).describe(`In blocks, or in entries, of which at most ${MOST_ENTRIES}.`),
    block: input.block,
    mode: z
      .enum(AVERAGE_MODES)
      .default('blocks')
      .describe('The entries of the last `window` blocks, or the last `window` entries.'),
  },
  output: z.object({
    mean: out.figure.describe('Null if the window holds no entry.'),
    count: z.int().describe('The entries used.'),
    full: z.boolean().describe('False when the window reaches before the known history.'),
    block: z.int(),
  }),
  example: { market: 'WETH-USDC', window: 300 },
  async run({ window, mode, ...given }, context) {
    if (mode === 'entries' && window > MOST_ENTRIES)
      throw new FieldError('window', `It must be at most ${MOST_ENTRIES} entries.`);
    const [market, head] = await Promise.all([marketOf(context, given.market), blockOf(context, given.block)]);
    const { average, block, source, shortfall } = await readAverage(
      context.sources,
      market,
      { window, mode },
      head.number,
    );
    return { data: average, block, source, protocol: protocolOf(market), warnings: [shortfall] };
  },
});
