import { Cron } from 'croner';
import { keccak256, pad, parseAbiItem, stringToHex, toEventSelector, type Hex } from 'viem';
import { didYouMean } from '@/lib/api/suggest';
import { describeError } from '@/lib/errors';
import type { Operation } from '@/lib/operations/operation';
import { readInput } from '@/lib/operations/read-input';
import {
  BadField,
  list,
  matching,
  oneOf,
  readObject,
  refuse,
  wholeNumber,
  within,
  type Fields,
  type Reader,
} from '@/lib/safety/alerts/fields';
import { address, networkName } from '@/lib/safety/alerts/read-alert';
import type { LogFilter } from '@/lib/sources/logs';
import { isRecord } from '@/lib/storage/versioned';

export type Trigger =
  | { kind: 'block'; every: number }
  | { kind: 'event'; filter: LogFilter }
  | { kind: 'cron'; schedule: string; timezone: string };

/** A workflow with its parameters, and what sets it off. */
export interface Job {
  /** A digest of the rest. */
  id: string;
  operation: Operation;
  network: string;
  parameters: Record<string, unknown>;
  trigger: Trigger;
  /** `transactions` leaves out the results that have nothing to sign. */
  report: 'always' | 'transactions';
}

const MOST_BLOCKS = 1_000_000;
const MOST_TOPICS = 3;

const eventSelector: Reader<Hex> = (value) => {
  const problem = "Give an event's signature, such as Transfer(address,address,uint256).";
  const signature = matching(/^(event +)?\w+\(.{0,1000}\)$/, problem)(value).replace(/^event +/, '');
  try {
    // Parsing refuses a misspelt type, and writes `uint` as the chain does.
    const item = parseAbiItem(`event ${signature}` as string);
    if (item.type === 'event') return toEventSelector(item);
  } catch (error) {
    return refuse(`${problem} ${describeError(error)}`);
  }
  return refuse(problem);
};

const topics: Reader<(Hex[] | null)[]> = (value) => {
  if (list(value).length > MOST_TOPICS) return refuse(`An event has at most ${MOST_TOPICS} indexed values.`);
  const topic = matching(/^0x([\da-f]{40}|[\da-f]{64})$/i, 'Each is an address, 32 bytes in hexadecimal, or null.');
  return list(value).map((each) => (each === null ? null : [pad(topic(each).toLowerCase() as Hex)]));
};

const timezone: Reader<string> = (value) => {
  const problem = 'Give a time zone such as UTC or Europe/Berlin.';
  try {
    return new Intl.DateTimeFormat('en', { timeZone: matching(/^[\w/+-]{1,64}$/, problem)(value) }).resolvedOptions()
      .timeZone;
  } catch {
    return refuse(problem);
  }
};

export const cronOf = ({ schedule, timezone }: Extract<Trigger, { kind: 'cron' }>): Cron =>
  new Cron(schedule, { timezone });

function checkSchedule(trigger: Extract<Trigger, { kind: 'cron' }>): void {
  let next: Date | null;
  try {
    next = cronOf(trigger).nextRun();
  } catch (error) {
    throw new BadField(
      'schedule',
      `This is not a cron schedule. ${describeError(error).replace(/^CronPattern: /, '')}`,
    );
  }
  if (!next) throw new BadField('schedule', 'This schedule never comes round.');
}

function readTrigger({ need, may }: Fields): Trigger {
  const kind = need('kind', oneOf(['block', 'event', 'cron']));
  if (kind === 'block') return { kind, every: may('every', wholeNumber(1, MOST_BLOCKS)) ?? 1 };
  if (kind === 'event') {
    const [contract, selector] = [need('address', address), need('event', eventSelector)];
    return { kind, filter: { address: contract, topics: [[selector], ...(may('topics', topics) ?? [])] } };
  }
  // The library takes anything with a colon for a date.
  const schedule = need('schedule', matching(/^[^:]{1,200}$/, 'Give a cron schedule, such as "*/5 * * * *".'));
  const trigger = { kind, schedule, timezone: may('timezone', timezone) ?? 'UTC' };
  checkSchedule(trigger);
  return trigger;
}

/** One entry of a file's `workflows`, checked in full, so that no mistake waits for its trigger to show. */
export function readJob(value: unknown, operations: readonly Operation[]): Job {
  const workflows = operations.filter(({ workflow }) => workflow);
  const names = workflows.map(({ name }) => name);
  const named: Reader<Operation> = (name) =>
    workflows.find((workflow) => workflow.name === name) ??
    refuse(`Choose one of: ${names.join(', ')}.${typeof name === 'string' ? didYouMean(name, names) : ''}`);

  return readObject(value, ({ need, may }): Job => {
    const operation = need('workflow', named);
    const network = need('network', networkName);
    const parameters = may('parameters', (given) => (isRecord(given) ? given : refuse('It must be an object.'))) ?? {};
    if ('network' in parameters) throw new BadField('parameters.network', 'It belongs beside "workflow".');
    within('parameters', () => readInput(operation, parameters));
    const trigger = need('trigger', (given) => readObject(given, readTrigger));
    const allowed = operation.workflow?.triggers.filter((kind) => kind !== 'call') ?? [];
    if (!allowed.includes(trigger.kind)) {
      throw new BadField(
        'trigger.kind',
        `${operation.name} can be triggered by: ${allowed.join(', ') || 'a call only'}.`,
      );
    }
    const identity = JSON.stringify([operation.name, network, Object.entries(parameters).sort(), trigger]);
    const report = may('report', oneOf(['always', 'transactions'])) ?? 'always';
    return { id: keccak256(stringToHex(identity)).slice(2, 14), operation, network, parameters, trigger, report };
  });
}
