import { maxUint256, zeroAddress } from 'viem';
import { afterEach, expect, test, vi } from 'vitest';
import { KNOWN_NETWORKS } from '@/lib/networks/known';
import { approvalStep } from '@/lib/transactions/approvals';
import { breakerObjection, enforceBreaker } from './enforce';
import { NEVER_TRIPPED, parseBreaker, resetBreaker, tripBreaker, tripOn } from './state';

const [network] = KNOWN_NETWORKS;
const at = (id?: string, reason = 'Why') => ({ network: id, reason, time: 1 });
afterEach(() => vi.unstubAllGlobals());

test('stops one network or all, and a reset undoes only its own trip', () => {
  const one = tripBreaker(NEVER_TRIPPED, at('base'));
  expect([tripOn(one, 'base')?.reason, tripOn(one, 'ethereum')]).toEqual(['Why', undefined]);
  const both = tripBreaker(one, at(undefined, '  '));
  expect(tripOn(both, 'ethereum')?.reason).toBe('No reason given.');
  expect(tripOn(resetBreaker(both, at('base')), 'base')).toBeDefined();
  const reset = resetBreaker(both, at());
  expect(reset.trips).toEqual(one.trips);
  expect(reset.log.map(({ action, network }) => [action, network])).toEqual([
    ['reset', undefined],
    ['trip', undefined],
    ['trip', 'base'],
  ]);
  expect(() => resetBreaker(reset, at())).toThrow('not tripped for all networks. It is tripped for: base.');
});

test('bounds its reasons and its log, and survives JSON', () => {
  expect(() => tripBreaker(NEVER_TRIPPED, at('base', 'x'.repeat(201)))).toThrow('at most 200');
  const state = Array.from({ length: 300 }, (_, index) => at('base', `#${index}`)).reduce(
    (last, next) => tripBreaker(last, next),
    NEVER_TRIPPED,
  );
  expect(state).toMatchObject({ trips: [{ reason: '#299' }], log: { length: 200 } });
  expect(parseBreaker(JSON.parse(JSON.stringify(state)))).toEqual(state);
});

test('lets a repayment through with its exact approval, and nothing that adds risk', () => {
  const tripped = tripBreaker(NEVER_TRIPPED, at());
  const spending = { network, token: network.tokens[0], spender: zeroAddress, spenderName: '' };
  const plan = (addsRisk: boolean, amount: bigint) => ({
    network,
    addsRisk,
    steps: [approvalStep(zeroAddress, { ...spending, amount })],
  });
  expect(breakerObjection(tripped, plan(false, 5n))).toBeUndefined();
  expect(breakerObjection(tripped, plan(false, maxUint256))).toContain('exact amount');
  expect(() => enforceBreaker(tripped, plan(true, 5n))).toThrow(
    expect.objectContaining({ code: 'CIRCUIT_BREAKER_TRIPPED' }),
  );
  expect(breakerObjection(tripBreaker(NEVER_TRIPPED, at('base')), plan(true, maxUint256))).toBeUndefined();
});

test.each([
  '',
  '{"version":1,"data":{"tri',
  '{"version":2,"data":{"trips":[],"log":[]}}',
  '{"version":1,"data":{"trips":[{}],"log":[]}}',
])('a stored %j counts as tripped, and is set aside by a reset', async (text) => {
  const disk = new Map([['tidemark.breaker', text]]);
  vi.stubGlobal('localStorage', { getItem: (key) => disk.get(key) ?? null, setItem: disk.set.bind(disk) });
  vi.resetModules();
  const { storedBreaker } = await import('./stored');
  expect(tripOn(storedBreaker.latest(), 'base')?.reason).toContain('damaged');
  storedBreaker.set(resetBreaker(storedBreaker.latest(), at()));
  expect([storedBreaker.latest().trips, disk.get('tidemark.breaker.unreadable')]).toEqual([[], text]);
});
