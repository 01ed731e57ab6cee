import { encodingOf } from '@/lib/encoding';
import { describeError, TidemarkError } from '@/lib/errors';
import { plainText } from '@/lib/text';
import { isRecord } from '@/lib/storage/versioned';
import { MOST_ALERTS, newAlerts } from './alert-list';
import { BadField, list, readObject } from './fields';
import { readAlert } from './read-alert';
import type { Alert } from './types';

const FORMAT = 'tidemark-alerts';
const VERSION = 1;
export const LARGEST_FILE_BYTES = 1_000_000;

export interface AlertDocument {
  format: typeof FORMAT;
  version: typeof VERSION;
  alerts: Alert[];
}

export interface AlertFile {
  alerts: Alert[];
  /** Unchecked. Only `tidemark watch` runs them. */
  workflows: unknown[];
}

const badFile = (cause: string): TidemarkError => new TidemarkError('INVALID_INPUT', cause);

/** What is set, and nothing of what has fired: an export is for another device, or for `tidemark watch`. */
export const toAlertDocument = (alerts: Alert[]): AlertDocument => ({ format: FORMAT, version: VERSION, alerts });

export const formatAlertFile = (alerts: Alert[]): string => `${JSON.stringify(toAlertDocument(alerts), null, 2)}\n`;

export function checkFileSize(bytes: number): void {
  if (bytes > LARGEST_FILE_BYTES) throw badFile('It is over 1 MB, which no file of alerts is.');
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw badFile('It is not text in UTF-8 or UTF-16. If it is a file of alerts, save it again as UTF-8.');
  }
}

function parseJson(marked: string): unknown {
  // Editors leave byte-order marks before the text, and DOS tools Ctrl-Z after it.
  const text = marked.replace(/^\ufeff+/, '').trimEnd();
  const json = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  if (json === '') throw badFile('It is empty.');
  try {
    return JSON.parse(json);
  } catch (error) {
    const message = describeError(error);
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position ? ` at line ${json.slice(0, Number(position)).split('\n').length}` : '';
    throw badFile(`It is not valid JSON${line}: ${plainText(message.replace(/ in JSON at position.*/s, ''), 100)}.`);
  }
}

/** Reads each item of a list, and names the first that is at fault by its place. */
export function readEach<T>(noun: string, items: readonly unknown[], read: (item: unknown) => T): T[] {
  return items.map((item, index) => {
    try {
      return read(item);
    } catch (error) {
      if (!(error instanceof BadField)) throw error;
      throw badFile(`${noun} ${index + 1}${error.path ? ',' : ':'} ${error.message}`);
    }
  });
}

/** All of a parsed file, or an error that names its first fault. */
export function readAlertDocument(given: unknown): AlertFile {
  // What `tidemark export-alerts --json` prints has an operation's envelope around it.
  const document = isRecord(given) && isRecord(given.meta) && !('format' in given) ? given.data : given;
  if (!isRecord(document) || document.format !== FORMAT) {
    throw badFile(`It is not a file of alerts: it lacks "format": "${FORMAT}".`);
  }
  const { format, version, ...rest } = document;
  if (typeof version === 'number' && version > VERSION) {
    throw badFile(`It has version ${version}, from a later release. This one reads version ${VERSION}.`);
  }
  if (version !== VERSION) throw badFile(`Its "version" must be ${VERSION}, without quotes.`);
  const { alerts = [], workflows = [] } = readObject(rest, ({ may }) => ({
    alerts: may('alerts', list),
    workflows: may('workflows', list),
  }));
  if (alerts.length > MOST_ALERTS) throw badFile(`It has ${alerts.length} alerts, and ${MOST_ALERTS} is the most.`);
  return { alerts: newAlerts({ alerts: [] }, readEach('Alert', alerts, readAlert)), workflows };
}

/** A stranger's file. It has no field for an endpoint, a contract to call or calldata, and any other field is refused. */
export function readAlertFile(bytes: Uint8Array): AlertFile {
  checkFileSize(bytes.length);
  return readAlertDocument(parseJson(decode(bytes)));
}
