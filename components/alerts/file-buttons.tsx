import { Download, Upload } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { download } from '@/components/ui/download';
import { describeError } from '@/lib/errors';
import { checkFileSize, formatAlertFile, readAlertFile } from '@/lib/safety/alerts/alert-file';
import { addAlerts, newAlerts } from '@/lib/safety/alerts/alert-list';
import { changeAlerts } from '@/lib/safety/alerts/stored';
import type { Alert } from '@/lib/safety/alerts/types';
import { plainText } from '@/lib/text';
import { countText } from '@/lib/transactions/text';
import { reportIfUnsaved } from './change';

export interface ImportResult {
  tone: 'info' | 'caution' | 'danger';
  text: string;
}

async function importFile(file: File): Promise<ImportResult> {
  const name = plainText(file.name, 60);
  try {
    checkFileSize(file.size);
    const { alerts, workflows } = readAlertFile(new Uint8Array(await file.arrayBuffer()));
    let added: Alert[] = [];
    const saved = changeAlerts((list) => {
      added = newAlerts(list, alerts);
      return addAlerts(list, alerts);
    });
    reportIfUnsaved(saved);
    const [known, acting] = [alerts.length - added.length, added.filter(({ action }) => action).length];
    const sentences = [
      `Imported ${countText(added.length, 'alert')} from ${name}.`,
      known > 0 && `You had ${known} of its alerts already.`,
      acting > 0 && `It brought ${countText(acting, 'prepared action')}: read what is prepared before you sign it.`,
      workflows.length > 0 && 'Its workflows were left out, since only “tidemark watch” runs them.',
    ];
    return { tone: acting > 0 ? 'caution' : 'info', text: sentences.filter(Boolean).join(' ') };
  } catch (error) {
    return { tone: 'danger', text: `Nothing was imported from ${name}. ${describeError(error)}` };
  }
}

export function FileButtons({
  alerts,
  onImport,
}: {
  alerts: Alert[];
  onImport: (result: ImportResult) => void;
}): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const save = (): void =>
    download('tidemark-alerts.json', new Blob([formatAlertFile(alerts)], { type: 'application/json' }));
  return (
    <>
      <input
        ref={picker}
        hidden
        type="file"
        accept=".json,application/json"
        onChange={({ target }) => {
          const [file] = target.files ?? [];
          if (file) void importFile(file).then(onImport);
          // So that choosing the same file again, once it is repaired, counts as a change.
          target.value = '';
        }}
      />
      <Button size="sm" onClick={() => picker.current?.click()}>
        <Upload aria-hidden size={14} />
        Import
      </Button>
      {alerts.length > 0 && (
        <Button size="sm" onClick={save}>
          <Download aria-hidden size={14} />
          Export
        </Button>
      )}
    </>
  );
}
