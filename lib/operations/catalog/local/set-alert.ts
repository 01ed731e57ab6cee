import { z } from 'zod';
import { localOf } from '@/lib/operations/local-state';
import { defineOperation } from '@/lib/operations/operation';
import { alertFields, alertRow, toAlertRow, unwatchedWarning, withAlertFields } from '@/lib/operations/schemas/local';
import { setAlert } from '@/lib/safety/alerts/alert-list';
import { readAlert } from '@/lib/safety/alerts/read-alert';
import { verifyAlert } from '@/lib/safety/alerts/verify';

export default defineOperation({
  name: 'set-alert',
  description:
    'Sets an alert on a price, an average, a health factor, a fill or a range. It is checked while `tidemark watch` runs with no file. Setting the same one twice makes one.',
  kind: 'write',
  local: true,
  input: alertFields,
  output: z.object({ alert: alertRow }),
  example: { kind: 'price', market: 'WETH-USDC', direction: 'below', price: '1500' },
  async run(fields, context) {
    const local = localOf(context);
    const given = { ...fields, network: context.network.id };
    const alert = await withAlertFields(() => verifyAlert(context.sources, readAlert(given)));
    const { after } = await local.update((data) => setAlert(data, alert));
    const data = { alert: toAlertRow(alert, after, context.config) };
    return { data, block: null, warnings: [await unwatchedWarning(local)] };
  },
});
