import { localOf } from '@/lib/operations/local-state';
import { defineOperation } from '@/lib/operations/operation';
import { breaker, networkField, toBreaker } from '@/lib/operations/schemas/local';

export default defineOperation({
  name: 'get-breaker',
  description: "The state and the log of this machine's circuit breaker.",
  local: true,
  offline: true,
  input: { network: networkField('The network that `tripped` is about. By default, any.') },
  output: breaker,
  example: {},
  async run({ network }, context) {
    return { data: toBreaker((await localOf(context).read()).breaker, network), block: null };
  },
});
