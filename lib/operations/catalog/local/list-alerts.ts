import { z } from 'zod';
import { localOf } from '@/lib/operations/local-state';
import { defineOperation } from '@/lib/operations/operation';
import { alertRow, firing, networkField, toAlertRow, unwatchedWarning } from '@/lib/operations/schemas/local';

export default defineOperation({
  name: 'list-alerts',
  description: 'The alerts kept on this machine, and what they have fired.',
  local: true,
  offline: true,
  input: { network: networkField('Only those of this network. By default, all.') },
  output: z.object({ alerts: z.array(alertRow), firings: z.array(firing).describe('Newest first.') }),
  example: {},
  async run({ network }, context) {
    const local = localOf(context);
    const list = await local.read();
    const alerts = list.alerts.filter((alert) => alert.network === (network ?? alert.network));
    const data = {
      alerts: alerts.map((alert) => toAlertRow(alert, list, context.config)),
      firings: list.firings.filter(({ alert }) => alerts.some(({ id }) => id === alert)),
    };
    return { data, block: null, warnings: alerts.length > 0 ? [await unwatchedWarning(local)] : [] };
  },
});
