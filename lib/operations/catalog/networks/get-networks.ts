import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import { fromConfiguration } from '@/lib/operations/outcomes';
import * as out from '@/lib/operations/schemas/outputs';

export default defineOperation({
  name: 'get-networks',
  description: 'The networks that can be asked about, with their listed tokens.',
  input: {},
  output: z.object({
    defaultNetwork: z.string(),
    networks: z.array(
      z.object({
        network: z.string().describe('What every operation takes as `network`.'),
        name: z.string(),
        chainId: z.int(),
        blockTime: z.number().describe('In seconds.'),
        book: out.address.nullable().describe("The order book's contract, where there is one."),
        tokens: z.array(out.token),
      }),
    ),
  }),
  example: {},
  async run(_, { config, sources }) {
    const networks = Object.values(config.networks).map(({ id, name, chainId, blockTime, book = null, tokens }) => {
      return { network: id, name, chainId, blockTime, book, tokens: tokens.map(out.toToken) };
    });
    return fromConfiguration(sources, { defaultNetwork: config.defaultNetwork, networks });
  },
});
