import { expect, onTestFinished, test, vi } from 'vitest';
import { createStore } from '@/lib/store';
import { deliver } from './deliver';
import { Undelivered } from './sinks';

test.each([1, 2, 3])('keeps order when a pause ends %i readings of the clock after it began', async (readings) => {
  const store = createStore({ outbox: [...'abcd'].map((id) => ({ id })) });
  const journal = { ...store, update: async (change) => store.set(change(store.get())) };
  const offered: string[] = [];
  let read = 0;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => (offered.length > 0 && read++ > readings ? 1e6 : 0));
  onTestFinished(() => clock.mockRestore());

  async function failOnce({ id }) {
    if (offered.push(id) === 1) throw new Undelivered('Down.');
  }
  const stop = deliver(journal, failOnce, () => undefined);
  onTestFinished(stop);
  await expect.poll(() => store.get().outbox, { timeout: 30_000 }).toEqual([]);
  expect(offered.join('')).toBe('aabcd');
});
