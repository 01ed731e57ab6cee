import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import { fromConfiguration } from '@/lib/operations/outcomes';
import { PROTOCOLS } from '@/lib/safety/risk/protocols/all';

export default defineOperation({
  name: 'get-protocols',
  description: 'Lists the protocols that the risk checks cover, and which of them the network has.',
  input: {},
  output: z.object({
    protocols: z.array(z.object({ id: z.string(), name: z.string(), covers: z.string(), available: z.boolean() })),
  }),
  example: {},
  async run(_, { network, sources }) {
    const protocols = PROTOCOLS.map(({ id, name, covers, isOn }) => ({ id, name, covers, available: isOn(network) }));
    return fromConfiguration(sources, { protocols });
  },
});
