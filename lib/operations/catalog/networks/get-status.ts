import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import { blockOf } from '@/lib/operations/resolve';
import * as out from '@/lib/operations/schemas/outputs';

const SUBGRAPHS = [
  ['book', 'bookSubgraph'],
  ['uniswap-v2', 'v2Subgraph'],
  ['uniswap-v3', 'poolSubgraph'],
  ['uniswap-v4', 'v4Subgraph'],
] as const;

export default defineOperation({
  name: 'get-status',
  description: "The chain's newest block, and how far each subgraph is behind it.",
  input: {},
  output: z.object({
    chainId: z.int(),
    block: z.int(),
    time: out.time,
    subgraphs: z.array(
      z.object({
        name: z.string(),
        state: z.enum(['ok', 'down', 'unknown', 'unconfigured']),
        block: z.int().nullable(),
        lag: z.int().nullable().describe('In blocks.'),
        reason: z.string().nullable(),
      }),
    ),
  }),
  example: {},
  async run(_, context) {
    const { sources, network } = context;
    const distinct = new Set(SUBGRAPHS.map(([, key]) => sources[key]));
    const [{ number, time }] = await Promise.all([blockOf(context), ...[...distinct].map((each) => each?.probe())]);
    const subgraphs = SUBGRAPHS.map(([name, key]) => {
      const { state = 'unconfigured', block = null, lag = null, reason = null } = sources[key]?.status.get() ?? {};
      return { name, state, block, lag, reason };
    });
    const source = subgraphs.some(({ state }) => state === 'ok') ? 'rpc+subgraph' : 'rpc';
    return { data: { chainId: network.chainId, block: number, time, subgraphs }, block: number, source };
  },
});
