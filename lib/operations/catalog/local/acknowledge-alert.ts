import { z } from 'zod';
import { localOf } from '@/lib/operations/local-state';
import { defineOperation } from '@/lib/operations/operation';
import { alertId } from '@/lib/operations/schemas/local';
import { acknowledgeAlert, unacknowledged } from '@/lib/safety/alerts/alert-list';

export default defineOperation({
  name: 'acknowledge-alert',
  description: 'Marks what an alert has fired as seen. The alert stays set, and fires at its next crossing.',
  kind: 'write',
  local: true,
  offline: true,
  input: { id: alertId },
  output: z.object({ id: z.string(), acknowledged: z.int().describe('How many firings were waiting.') }),
  example: { id: '9e75639de33f' },
  async run({ id }, context) {
    const { before } = await localOf(context).update((data) => acknowledgeAlert(data, id));
    return { data: { id, acknowledged: unacknowledged(before.firings, id).length }, block: null };
  },
});
