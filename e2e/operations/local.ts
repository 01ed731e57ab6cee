import { expect } from '@playwright/test';
import type { Story } from './story';
import type { Input } from './surfaces';

const withoutTimes = (body: unknown) => JSON.parse(JSON.stringify(body, (key, value) => (key === 'time' ? 0 : value)));

/** Alerts and the breaker are on the command line and in MCP over stdio, each here with a file of its own. */
export async function keepLocalState(story: Story) {
  const { surfaces, account } = story;
  async function onBoth(name: string, input: Input = {}) {
    const [cli, stdio] = await Promise.all([surfaces.cli(name, input), surfaces.stdio(name, input)]);
    expect(withoutTimes(stdio), `${name}: MCP against the command line`).toEqual(withoutTimes(cli));
    return cli.body;
  }
  async function local(name: string, input: Input = {}) {
    const { data, error } = await onBoth(name, input);
    expect(error, name).toBeUndefined();
    expect((await surfaces.rest(name, input)).status, name).toBe(404);
    expect(surfaces.httpTools).not.toContain(name);
    story.called.add(name);
    return data;
  }

  const { alert } = await local('set-alert', { kind: 'price', market: 'WETH-USDC', direction: 'below', price: '1500' });
  const { id } = alert;
  const exported = await local('export-alerts');
  expect(await local('acknowledge-alert', { id })).toEqual({ id, acknowledged: 0 });
  expect(await local('clear-alert', { id })).toEqual({ cleared: alert });
  expect(await local('import-alerts', exported)).toEqual({ added: 1, known: 0 });
  expect((await local('list-alerts')).alerts).toEqual([alert]);

  const order = { market: 'WETH-USDC', account, side: 'buy', price: '1000', amount: '1' };
  await local('trip-breaker', { reason: 'A drill' });
  expect(await local('get-breaker')).toMatchObject({ tripped: true, trips: [{ reason: 'A drill' }] });
  expect((await onBoth('build-limit-order', order)).error.code).toBe('CIRCUIT_BREAKER_TRIPPED');
  expect((await local('reset-breaker')).tripped).toBe(false);
  expect((await surfaces.stdio('build-limit-order', order)).body).toEqual(
    (await surfaces.rest('build-limit-order', order)).body,
  );
}
