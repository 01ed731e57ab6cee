import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TidemarkError } from '@/lib/errors';
import { HOSTILE, steeringIn, textOf } from '@/lib/testing/hostile';
import { formatAlertFile, readAlertFile } from './alert-file';
import { describeAction, describeCondition } from './describe';
import { readAlert } from './read-alert';
import { ACCOUNT, HEALTH, PRICE, SAMPLES } from './testing/samples';

const TEXT = formatAlertFile(SAMPLES);
const read = (content: string | Buffer) => readAlertFile(Buffer.from(content));
const file = (fields: object) => JSON.stringify({ format: 'tidemark-alerts', version: 1, ...fields });
const withAlert = (alert: unknown) => file({ alerts: [PRICE, alert] });
const order = (fields: object) => ({
  ...PRICE,
  action: { kind: 'order', market: 'WETH-USDC', side: 'buy', amount: '1', ...fields },
});

describe('a file of alerts', () => {
  it('keeps version 1 and its ids as they were released', () => {
    expect(JSON.parse(formatAlertFile([readAlert(PRICE)]))).toEqual({
      format: 'tidemark-alerts',
      version: 1,
      alerts: [{ id: '9e75639de33f', ...PRICE }],
    });
  });

  it.each([
    ['as exported', TEXT],
    ['with a byte-order mark and CRLF', `\ufeff${TEXT.replaceAll('\n', '\r\n')}`],
    ['in UTF-16, as PowerShell writes it', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['in UTF-16 with no mark', Buffer.from(TEXT, 'utf16le').swap16()],
    ['in the envelope of export-alerts', JSON.stringify({ data: JSON.parse(TEXT), meta: {} })],
  ])('reads the same %s', (_, content) => expect(read(content).alerts).toEqual(SAMPLES));

  it('takes one alert however it is spelt, whatever id it claims, and tells apart any that differ', () => {
    const same = [{ price: '1500.00' }, { price: '1.5e3', id: 'x' }, { market: 'weth-usdc', note: 'Hi', action: null }];
    const others = [{ price: '1500.000000000000000001' }, { network: 'base' }, { action: { kind: 'close' } }];
    const { alerts } = read(file({ alerts: [{}, ...same, ...others].map((change) => ({ ...PRICE, ...change })) }));
    expect(alerts.map(({ price }) => price)).toEqual(['1500', '1500.000000000000000001', '1500', '1500']);
  });

  it.each([
    [' \n', 'It is empty.'],
    [TEXT.replace('"price",', '"price"'), 'not valid JSON at line 9'],
    [TEXT.slice(0, 200), 'not valid JSON'],
    [Buffer.from(TEXT, 'latin1'), 'save it again as UTF-8'],
    [' '.repeat(1_000_001), 'over 1 MB'],
    ['[]', 'lacks "format"'],
    [file({ version: 2, future: true }), 'version 2, from a later release'],
    [file({ version: '1' }), '"version" must be 1'],
    [file({ alerts: {} }), 'alerts: It must be a list.'],
    [file({ alerts: Array(101).fill(PRICE) }), '101 alerts, and 100 is the most'],
    [withAlert(null), 'Alert 2: It must be an object'],
    [withAlert({ ...PRICE, kind: 'volume' }), 'Alert 2, kind: Choose one of: "price"'],
    [withAlert({ ...PRICE, price: undefined }), 'Alert 2, price: It is missing.'],
    [withAlert({ ...PRICE, price: 1500 }), 'price: Give a decimal in quotes'],
    [withAlert({ ...PRICE, price: '1,500' }), 'no sign or separators'],
    [withAlert({ ...PRICE, price: '0' }), 'price: It must be more than zero.'],
    [withAlert({ ...HEALTH, below: '0.9' }), 'below: It must be at least 1'],
    [withAlert({ ...HEALTH, account: ACCOUNT.replace('C5', 'c5') }), 'account: The capitals'],
    [withAlert({ ...HEALTH, action: { kind: 'repay', targetHealth: '1.3' } }), 'action.targetHealth: It must be above'],
    [withAlert({ ...PRICE, action: { kind: 'repay', targetHealth: '2' } }), 'Only an alert on a health factor'],
    [withAlert({ ...SAMPLES[4], version: 4 }), 'Only a loan, a Uniswap V3 position'],
    [withAlert(order({ market: ACCOUNT, price: '1' })), 'A pool takes market orders only.'],
    // Otherwise this would be a market order.
    [withAlert(order({ limit: '1400' })), 'action.limit: There is no such field.'],
  ])('names the cause of fault %#', (content, cause) => expect(() => read(content)).toThrow(cause));

  it.each([
    ['rpcUrls', file({ rpcUrls: ['http://127.0.0.1:1'] })],
    ['webhook', file({ webhook: 'http://127.0.0.1:1' })],
    ['network', withAlert({ ...PRICE, network: 'http://127.0.0.1:1' })],
    ['market', withAlert({ ...PRICE, market: '../../settings' })],
    ['action.to', withAlert(order({ to: ACCOUNT, data: '0x' }))],
    ['action.slippageBps', withAlert(order({ slippageBps: 5000 }))],
    ['action.auto', withAlert(order({ auto: true }))],
    ['__proto__', withAlert(PRICE).replace('{"network', '{"__proto__":{},"network')],
  ])('has no way to an endpoint or a signature: %s', (field, content) =>
    expect(() => read(content)).toThrow(`${field}: `),
  );

  it('leaves a note one line that runs one way, and keeps its letters', () => {
    expect(readAlert({ ...PRICE, note: ' \u202eदुनिया\r\n\u001b[2Jok ' }).note).toBe('दुनिया [2Jok');
  });
});

describe('fuzzing the import', () => {
  /** It is refused with a plain reason, or it can be shown and comes through an export unchanged. */
  function survives(bytes: Uint8Array) {
    let alerts;
    try {
      ({ alerts } = readAlertFile(bytes));
    } catch (error) {
      expect(error).toBeInstanceOf(TidemarkError);
      expect(steeringIn(error.message)).toEqual([]);
      expect(error.message.length).toBeLessThan(400);
      return false;
    }
    expect(read(formatAlertFile(alerts)).alerts).toEqual(alerts);
    for (const alert of alerts) expect(steeringIn(describeCondition(alert) + describeAction(alert))).toEqual([]);
    return true;
  }

  function fuzz(files: fc.Arbitrary<Uint8Array>) {
    const outcomes = new Set();
    fc.assert(
      fc.property(files, (bytes) => void outcomes.add(survives(bytes))),
      { seed: 7, numRuns: 1500 },
    );
    expect(outcomes).toEqual(new Set([true, false]));
  }

  it('finds no crash in fields of any value', () => {
    const names = [...new Set(SAMPLES.flatMap((alert) => Object.keys({ ...alert, ...alert.action })))];
    const name = fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...names) }, fc.constantFrom(...HOSTILE, 'toString'));
    const words = ['0', '.', 'e', 'e-', '-', '0x', ':', 'WETH', 'aave-v3', 'above', 'price', 'close', ACCOUNT];
    const change = fc.tuple(
      fc.constantFrom(...SAMPLES),
      fc.boolean(),
      name,
      fc.oneof(textOf(words, 4), fc.jsonValue()),
    );
    fuzz(
      change.map(([alert, inAction, field, value]) => {
        const changed = inAction ? { action: { ...alert.action, [field]: value } } : { [field]: value };
        return Buffer.from(file({ alerts: [{ ...alert, ...changed }] }));
      }),
    );
  });

  it('finds no crash in damaged bytes', () => {
    const whole = Buffer.from(TEXT);
    const splice = fc.tuple(fc.nat(whole.length), fc.nat(6), fc.uint8Array({ maxLength: 3 }));
    fuzz(splice.map(([at, cut, put]) => Buffer.concat([whole.subarray(0, at), put, whole.subarray(at + cut)])));
  });
});
