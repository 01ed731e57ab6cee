import { z } from 'zod';
import { localOf } from '@/lib/operations/local-state';
import { defineOperation } from '@/lib/operations/operation';
import { alertId, alertRow, toAlertRow } from '@/lib/operations/schemas/local';
import { clearAlert, findAlert } from '@/lib/safety/alerts/alert-list';

export default defineOperation({
  name: 'clear-alert',
  description: 'Removes an alert, and what it has fired.',
  kind: 'write',
  local: true,
  offline: true,
  input: { id: alertId },
  output: z.object({ cleared: alertRow }),
  example: { id: '9e75639de33f' },
  async run({ id }, context) {
    const { before } = await localOf(context).update((data) => clearAlert(data, id));
    return { data: { cleared: toAlertRow(findAlert(before, id), before, context.config) }, block: null };
  },
});
