import { localOf } from '@/lib/operations/local-state';
import { defineOperation } from '@/lib/operations/operation';
import { breaker, breakerReason, networkField, toBreaker } from '@/lib/operations/schemas/local';
import { resetBreaker } from '@/lib/safety/breaker/state';

export default defineOperation({
  name: 'reset-breaker',
  description:
    'Undoes one trip of the circuit breaker. Resetting it for all networks leaves trips of single networks in force.',
  kind: 'write',
  local: true,
  offline: true,
  input: {
    network: networkField('The network that it was tripped for. By default, the trip for all.'),
    reason: breakerReason,
  },
  output: breaker,
  example: { reason: 'Oracle is back' },
  async run({ network, reason }, context) {
    const switching = { network, reason, time: Date.now() };
    const { after } = await localOf(context).update((data) => ({ breaker: resetBreaker(data.breaker, switching) }));
    return { data: toBreaker(after.breaker, network), block: null };
  },
});
