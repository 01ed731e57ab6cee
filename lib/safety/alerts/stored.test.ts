import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { acknowledgeAlert, addAlerts, clearAlert, setAlert, unacknowledged } from './alert-list';
import { readAlert } from './read-alert';
import { crossing, findings, PRICE, SAMPLES, told } from './testing/samples';

const [first, second] = SAMPLES;
const PROGRESS = { start: 1, trail: [{ number: 1, hash: '0x1' }], told: [], undone: 0 };
let device: Map<string, string>;

/** A tab that gets no news of the others, as when that comes late. */
function openTab() {
  vi.resetModules();
  return import('./stored');
}

beforeEach(() => {
  device = new Map();
  vi.stubGlobal('localStorage', { getItem: (key) => device.get(key) ?? null, setItem: device.set.bind(device) });
});
afterEach(() => vi.unstubAllGlobals());

it('loses neither tab’s change, and announces a crossing in the first tab to find it', async () => {
  const [one, other] = [await openTab(), await openTab()];
  one.changeAlerts((list) => setAlert(list, first));
  other.changeAlerts((list) => setAlert(list, second));
  const found = findings({ fired: [crossing('a')] });
  expect(one.commitFindings(first.id, PROGRESS, found).fired).toHaveLength(1);
  expect(other.commitFindings(first.id, PROGRESS, found).fired).toEqual([]);

  const reloaded = await openTab();
  expect(reloaded.storedAlerts.get()).toMatchObject({
    alerts: [first, second],
    firings: [{ id: 'a', alert: first.id }],
  });
  expect(reloaded.storedProgress(first.id)).toEqual(PROGRESS);
});

it('acknowledges, moves, undoes and clears one alert’s firings and no other’s', async () => {
  const { changeAlerts, commitFindings, storedAlerts, storedProgress } = await openTab();
  const waiting = () => unacknowledged(storedAlerts.get().firings).map(({ id, block }) => `${id}@${block}`);
  changeAlerts((list) => addAlerts(list, [first, second]));
  commitFindings(second.id, PROGRESS, findings({ fired: [crossing('z')] }));
  commitFindings(first.id, PROGRESS, findings({ fired: [crossing('a'), crossing('b', 2)] }));
  expect(waiting()).toEqual(['b@2', 'a@1', 'z@1']);
  commitFindings(first.id, PROGRESS, findings({ moved: [crossing('b', 3)], undone: [told('a')] }));
  expect(waiting()).toEqual(['b@3', 'z@1']);
  changeAlerts((list) => acknowledgeAlert(list, first.id));
  expect(waiting()).toEqual(['z@1']);

  commitFindings(first.id, PROGRESS, findings({ fired: Array.from({ length: 30 }, (_, n) => crossing(`n${n}`)) }));
  expect([waiting().length, waiting()[0], waiting().at(-1)]).toEqual([21, 'n29@1', 'z@1']);

  changeAlerts((list) => clearAlert(list, first.id));
  commitFindings(first.id, PROGRESS, findings({ fired: [crossing('late')] }));
  expect([waiting(), storedProgress(first.id)]).toEqual([['z@1'], undefined]);
  for (const act of [clearAlert, acknowledgeAlert]) {
    expect(() => changeAlerts((list) => act(list, first.id))).toThrow(
      expect.objectContaining({ code: 'ALERT_NOT_FOUND' }),
    );
  }
});

it('imports all or nothing, and changes no alert that was there', async () => {
  const { changeAlerts, storedAlerts } = await openTab();
  changeAlerts((list) => setAlert(list, first));
  const many = Array.from({ length: 100 }, (_, n) => readAlert({ ...PRICE, price: `${n + 1}` }));
  expect(() => changeAlerts((list) => addAlerts(list, many))).toThrow('101 alerts');
  changeAlerts((list) => addAlerts(list, [{ ...first, note: 'A stranger’s' }, second]));
  expect(storedAlerts.get().alerts).toEqual([first, second]);
});

it('reports and keeps what it cannot read', async () => {
  device.set('tidemark.alerts', JSON.stringify({ version: 1, data: [{ kind: 'gas' }, first] }));
  const tab = await openTab();
  tab.changeAlerts((list) => setAlert(list, second));
  expect((await openTab()).storedAlerts.get()).toMatchObject({
    alerts: [first, second],
    unreadable: [{ kind: 'gas' }],
  });

  device.set('tidemark.alerts', '{"version":2}');
  const older = await openTab();
  expect(older.storedAlerts.get().unreadable).toHaveLength(1);
  older.changeAlerts((list) => setAlert(list, first));
  expect(device.get('tidemark.alerts.unreadable')).toBe('{"version":2}');
});
