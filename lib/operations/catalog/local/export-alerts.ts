import { z } from 'zod';
import { localOf } from '@/lib/operations/local-state';
import { defineOperation } from '@/lib/operations/operation';
import { networkField, storedAlert } from '@/lib/operations/schemas/local';
import { toAlertDocument } from '@/lib/safety/alerts/alert-file';

export default defineOperation({
  name: 'export-alerts',
  description: "This machine's alerts as a file. The page and `tidemark watch` take what `--json` prints as it is.",
  local: true,
  offline: true,
  input: { network: networkField('Only those of this network. By default, all.') },
  output: z.object({ format: z.string(), version: z.int(), alerts: z.array(storedAlert) }),
  example: {},
  async run({ network }, context) {
    const { alerts } = await localOf(context).read();
    return {
      data: toAlertDocument(alerts.filter((alert) => alert.network === (network ?? alert.network))),
      block: null,
    };
  },
});
