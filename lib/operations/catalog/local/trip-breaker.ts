import { localOf } from '@/lib/operations/local-state';
import { defineOperation } from '@/lib/operations/operation';
import { breaker, breakerReason, networkField, toBreaker } from '@/lib/operations/schemas/local';
import { tripBreaker } from '@/lib/safety/breaker/state';

export default defineOperation({
  name: 'trip-breaker',
  description:
    'Stops every builder and workflow that adds risk, on the command line and in MCP over stdio. Cancelling, revoking and repaying still work. A browser has a breaker of its own.',
  kind: 'write',
  local: true,
  offline: true,
  input: { network: networkField('Stop this network alone. By default, all.'), reason: breakerReason },
  output: breaker,
  example: { reason: 'Oracle looks wrong' },
  async run({ network, reason }, context) {
    const switching = { network, reason, time: Date.now() };
    const { after } = await localOf(context).update((data) => ({ breaker: tripBreaker(data.breaker, switching) }));
    return { data: toBreaker(after.breaker, network), block: null };
  },
});
