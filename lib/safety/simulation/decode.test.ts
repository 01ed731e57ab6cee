import { encodeErrorResult, pad, parseAbi, toEventSelector, type AbiEvent } from 'viem';
import { expect, test } from 'vitest';
import { artifact } from '@/devnet/contracts/artifacts';
import { buildContracts } from '@/devnet/contracts/build.js';
import { KNOWN_NETWORKS } from '@/lib/networks/known';
import { HOSTILE, steeringIn } from '@/lib/testing/hostile';
import { decodeLog, reasonOf } from './decode';
import { KNOWN_EVENTS } from './known-abi';

const [network] = KNOWN_NETWORKS;
const abi = parseAbi(['error Error(string)', 'error ERC20InsufficientBalance(address, uint256, uint256)']);

test("indexes each event as the real contracts' own ABIs do", async () => {
  await buildContracts();
  const shape = (event: AbiEvent) => event.inputs.map(({ name, indexed }) => [name, Boolean(indexed)]);
  for (const name of ['AavePool', 'Morpho', 'PoolManager']) {
    const events = artifact(name).abi.filter((item) => item.type === 'event' && item.name !== 'OwnershipTransferred');
    const pairs = events.flatMap((event) =>
      KNOWN_EVENTS.filter((known) => toEventSelector(known) === toEventSelector(event)).map((known) => [known, event]),
    );
    expect(pairs.length, name).toBeGreaterThanOrEqual({ AavePool: 6, Morpho: 8, PoolManager: 2 }[name]);
    for (const [known, event] of pairs) expect(shape(known), `${name} ${known.name}`).toEqual(shape(event));
  }
}, 120_000);

test("tells an NFT's transfer from a token's, and leaves a malformed log raw", () => {
  const topics = [toEventSelector('Transfer(address,address,uint256)'), pad('0x01'), pad('0x02')];
  const last = (log) => decodeLog(network, { address: network.weth, ...log }).args.at(-1);
  expect(last({ topics, data: pad('0x09') })).toEqual({ name: 'value', value: '9' });
  expect(last({ topics: [...topics, pad('0x09')], data: '0x' })).toEqual({ name: 'tokenId', value: '9' });
  expect(decodeLog(network, { address: network.weth, topics, data: '0x01' })).toMatchObject({
    event: undefined,
    contract: 'WETH',
    args: [],
  });
  expect(last({ topics: [], data: '0x' })).toBeUndefined();
});

test('gives an error with its arguments, and a hostile reason as plain text', () => {
  const output = encodeErrorResult({ abi, errorName: 'ERC20InsufficientBalance', args: [network.weth, 1n, 2n] });
  expect(reasonOf({ output })).toBe(`ERC20InsufficientBalance(sender: ${network.weth}, balance: 1, needed: 2)`);
  expect([reasonOf({ output: '0x12345678ff' }), reasonOf({ output: '0x', error: 'out of gas' })]).toEqual([
    'error 0x12345678',
    'out of gas',
  ]);
  for (const text of HOSTILE) {
    const reason = reasonOf({ output: encodeErrorResult({ abi, errorName: 'Error', args: [text] }) });
    expect([steeringIn(reason), reason.length <= 200]).toEqual([[], true]);
  }
});
