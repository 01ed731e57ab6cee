import { z } from 'zod';
import { findNetwork } from '@/lib/networks/markets';
import { localOf } from '@/lib/operations/local-state';
import { defineOperation } from '@/lib/operations/operation';
import { alertFields, alertId, networkField, unwatchedWarning } from '@/lib/operations/schemas/local';
import { readAlertDocument } from '@/lib/safety/alerts/alert-file';
import { addAlerts, MOST_ALERTS } from '@/lib/safety/alerts/alert-list';

const alert = z.strictObject({ id: alertId.optional(), network: networkField("The alert's own."), ...alertFields });

export default defineOperation({
  name: 'import-alerts',
  description:
    "Adds the alerts of an export to this machine's: all that are new, or none. Give the page's file with `--input`.",
  kind: 'write',
  local: true,
  offline: true,
  input: {
    format: z.string().max(40).describe('`tidemark-alerts`.'),
    version: z.int().describe("The file's version."),
    alerts: z.array(alert).max(MOST_ALERTS).describe('Each names its own network.'),
  },
  output: z.object({ added: z.int(), known: z.int().describe('How many were set already.') }),
  example: {
    format: 'tidemark-alerts',
    version: 1,
    alerts: [{ network: 'demo', kind: 'average', market: 'WETH-USDC', window: 300 }],
  },
  async run({ format, version, alerts: given }, context) {
    const local = localOf(context);
    const { alerts } = readAlertDocument({ format, version, alerts: given });
    // The demo may be down for now, but no other unknown name will ever be a network.
    for (const { network } of alerts) if (network !== 'demo') findNetwork(context.config, network);
    const { before, after } = await local.update((data) => addAlerts(data, alerts));
    const added = after.alerts.length - before.alerts.length;
    return { data: { added, known: alerts.length - added }, block: null, warnings: [await unwatchedWarning(local)] };
  },
});
