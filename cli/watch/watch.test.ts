import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { z } from 'zod';
import { temporaryFile } from '@/devnet/testing/files';
import { listen } from '@/lib/api/testing/server';
import { defineOperation } from '@/lib/operations/operation';
import { formatAlertFile } from '@/lib/safety/alerts/alert-file';
import { ACCOUNT, crossing, findings, SAMPLES, told } from '@/lib/safety/alerts/testing/samples';
import { temporaryFolder } from '../local/testing/folder';
import { deliver } from './deliver';
import { readJob } from './jobs';
import { openJournal, openJournalFile } from './journal';
import { parseWatchOptions } from './options';
import { reportOutages } from './outages';
import { readWatchFiles } from './read-files';
import { finishRun } from './run-jobs';
import { streamSink, webhookSink } from './sinks';
import { queueRuns, queueScheduled } from './triggers';

const EMPTY = { progress: {}, schedules: {}, setAt: {}, runs: [], outbox: [], unknown: [] };
const operation = defineOperation({ name: 'guard-it', input: { below: z.int().default(1) }, output: z.object({}) });
const job = (trigger: object, fields = {}, triggers = ['call', 'block', 'event', 'cron']) =>
  readJob({ workflow: 'guard-it', network: 'demo', trigger, ...fields }, [{ ...operation, workflow: { triggers } }]);
const TRANSFER = {
  kind: 'event',
  address: ACCOUNT,
  event: 'Transfer(address indexed from, address indexed to, uint value)',
};
const line = (id: string, fields = {}) => ({ id, type: 'alert', network: 'demo', text: id, ...fields });

describe('what watch is given', () => {
  it('turns an event into the filter that the chain knows it by', () => {
    expect(job({ ...TRANSFER, topics: [null, ACCOUNT] }).trigger.filter.topics).toEqual([
      ['0xddf252ad1be2c89b69c2b068fc378daa952ba7f163c4a11628f55a4df523b3ef'],
      null,
      ['0x00000000000000000000000070997970c51812dc3a010c7d01b50e0d17dc79c8'],
    ]);
  });

  it.each([
    [() => job({ kind: 'block' }, { workflow: 'gaurd-it' }), 'workflow: Choose one of: guard-it.'],
    [() => job({ kind: 'block' }, { parameters: { below: 'x' } }), 'parameters: below: It must be'],
    [() => job({ kind: 'block' }, { webhook: 'http://127.0.0.1:1' }), 'webhook: There is no such field.'],
    [() => job({ kind: 'block' }, {}, ['call', 'cron']), 'trigger.kind: guard-it can be triggered by: cron.'],
    [() => job({ ...TRANSFER, event: 'Transfer(adress)' }), 'trigger.event: Give an event'],
    [() => job({ kind: 'cron', schedule: '61 * * * *' }), 'trigger.schedule: This is not a cron schedule.'],
    [() => job({ kind: 'cron', schedule: '0 0 31 2 *' }), 'never comes round'],
    [() => job({ kind: 'cron', schedule: '@daily', timezone: 'Mars/Base' }), 'trigger.timezone: Give a time zone'],
    [() => parseWatchOptions(['a', '--name', '../x'], {}), '--name takes'],
    [() => parseWatchOptions(['--grace', 'soon'], {}), '--grace must be'],
    [
      () => parseWatchOptions([], { TIDEMARK_WEBHOOK_URL: 'secret' }),
      /^TIDEMARK_WEBHOOK_URL is not valid\. (?!.*secret)/,
    ],
  ])('names mistake %# before anything starts', (read, cause) => expect(read).toThrow(cause));

  it('joins files, and names the one at fault', async () => {
    const [some, all] = [SAMPLES.slice(0, 2), SAMPLES].map((alerts) =>
      temporaryFile('a.json', formatAlertFile(alerts)),
    );
    expect((await readWatchFiles([some, all])).alerts).toEqual(SAMPLES);
    await expect(readWatchFiles([some, `${all}x`])).rejects.toThrow(
      `${all}x cannot be watched. There is no such file.`,
    );
    const elsewhere = temporaryFile('b.json', formatAlertFile([{ ...SAMPLES[0], network: 'mars' }]));
    await expect(readWatchFiles([elsewhere])).rejects.toThrow('Alert 1, network: There is no network "mars"');
    await expect(readWatchFiles([temporaryFile('c.json', formatAlertFile([]))])).rejects.toThrow(
      'no alert and no workflow',
    );
  });
});

describe('the journal', () => {
  it('serves a schedule in its own zone, once, and once in all for times that it missed', () => {
    const jobs = [job({ kind: 'cron', schedule: '0 9 * * *', timezone: 'Asia/Tokyo' })];
    let journal = EMPTY;
    function runsAt(time: string) {
      journal = { ...journal, runs: [], ...queueScheduled({ ...journal, runs: [] }, jobs, Date.parse(time)) };
      return journal.runs.map(({ trigger }) => new Date(trigger.time * 1000).toISOString().slice(5, 16));
    }
    const times = ['01T23:00', '01T23:59', '02T00:00', '02T00:01', '09T12:00', '09T12:01'];
    expect(times.map((time) => runsAt(`2030-01-${time}Z`))).toEqual([[], [], ['01-02T00:00'], [], ['01-03T00:00'], []]);
  });

  it('queues every event but only the newest block, and takes back only what it has answered', () => {
    const fired = findings({ fired: [crossing('a'), crossing('b', 2)] });
    expect(queueRuns(EMPTY, job({ kind: 'block' }), fired).runs).toMatchObject([{ id: 'b' }]);
    const queued = { ...EMPTY, ...queueRuns(EMPTY, job(TRANSFER), fired) };
    const answered = { ...queued, ...finishRun(queued, queued.runs[0], line('a')) };
    const undone = { ...answered, ...queueRuns(answered, job(TRANSFER), findings({ undone: [told('a'), told('b')] })) };
    expect(undone).toMatchObject({ runs: [], outbox: [{ id: 'a' }, { type: 'undone', undoes: 'a' }] });
    expect(finishRun(undone, queued.runs[1], line('b'))).toEqual({});
  });

  it('drops waiting transactions once a newer run has answered, even with nothing, and keeps the newest failure', () => {
    const result = (id: string, subject = 'j') => line(id, { type: 'workflow', subject, [id.split(' ')[1]]: {} });
    const journal = {
      ...EMPTY,
      outbox: [result('old data'), result('old error'), line('alert'), result('other data', 'k')],
    };
    const after = (newer) =>
      finishRun(journal, { id: 'new', job: 'j', trigger: { kind: 'cron' } }, newer).outbox.map(({ id }) => id);
    expect(after(result('new data'))).toEqual(['old error', 'alert', 'other data', 'new data']);
    expect(after(result('new error'))).toEqual(['alert', 'other data', 'new error']);
    expect(after(undefined)).toEqual(['old error', 'alert', 'other data']);
  });

  it('reports an outage after its grace, once, and its end only when checks have resumed', () => {
    const all = (state = {}) => ['a', 'b'].map((id) => ({ id, network: 'base', ...state }));
    const down = all({ trouble: { reason: 'Down.', since: 1000 } });
    expect(reportOutages(EMPTY, down, 30_999, 30_000)).toBeUndefined();
    const told = { ...EMPTY, ...reportOutages(EMPTY, down, 31_000, 30_000) };
    expect(told.outbox).toMatchObject([{ type: 'unknown', subjects: ['a', 'b'], since: 1 }]);
    for (const standings of [down, all({ starting: true })])
      expect(reportOutages(told, standings, 99_000, 0)).toBeUndefined();
    expect(reportOutages(told, all(), 99_000, 0)).toMatchObject({ unknown: [], outbox: [{}, { type: 'resumed' }] });
  });
});

describe('delivery', () => {
  it('keeps order through failures, follows no redirect, and lets no refused line hold up the rest', async () => {
    const statuses = [307, 503, 200, 422, 200];
    const posts: string[] = [];
    const hook = await listen(async (request, response) => {
      posts.push(`${request.url} ${request.headers['idempotency-key']} ${JSON.parse(await text(request)).id}`);
      response.writeHead(statuses.shift() ?? 500, { location: '/elsewhere' }).end();
    });
    const file = openJournalFile(temporaryFolder(), 'test');
    const journal = await openJournal(file, () => undefined);
    const logged: string[] = [];
    const stop = deliver(journal, webhookSink(`${hook.url}/secret`), (message) => logged.push(message));
    onTestFinished(() => stop().then(journal.close).then(hook.close));

    await journal.update(() => ({ outbox: ['a', 'b', 'c'].map((id) => line(id)) }));
    await expect.poll(async () => (await file.read()).outbox, { timeout: 30_000 }).toEqual([line('b')]);
    expect(posts).toEqual([...'aaabc'].map((id) => `/secret ${id} ${id}`));
    expect(logged.join()).toMatch(/HTTP 307.*HTTP 503.*Delivering again.*Line b is kept/);
    expect(logged.join()).not.toContain('secret');
  });

  it('prints one line of JSON that a terminal will not obey', async () => {
    const stream = new PassThrough();
    const hostile = line('a', { text: '\u009b2J\u202e\n' });
    await streamSink(stream, () => undefined)(hostile);
    const printed = String(stream.read());
    expect(printed).toMatch(/^[ -~]+\n$/);
    expect(JSON.parse(printed)).toEqual({ version: 1, ...hostile });
  });
});
