import {
  hexToBytes,
  keccak256,
  stringToHex,
  toFunctionSelector,
  toHex,
  zeroAddress,
  type Address,
  type Hex,
} from 'viem';
import { getCode, getStorageAt } from 'viem/actions';
import { callAt } from '@/lib/pools/batch';
import type { Subject } from './calls';
import type { Hints } from './types';

const selectors = (...signatures: string[]): Hex[] => signatures.map((signature) => toFunctionSelector(signature));

const PAUSE = selectors('pause()', 'unpause()', 'paused()', 'setPaused(bool)', 'setTradingEnabled(bool)');
const BLOCKLIST = selectors(
  ...['blacklist', 'isBlacklisted', 'addBlackList', 'isBlackListed', 'addToBlacklist', 'blocklist', 'isBlocked'].map(
    (name) => `${name}(address)`,
  ),
  ...['freeze', 'isFrozen', 'freezeAccount', 'isBot'].map((name) => `${name}(address)`),
  'blacklist(address,bool)',
  'setBlacklist(address,bool)',
  'addBots(address[])',
);

const slotNamed = (name: string, less = 0n): Hex => toHex(BigInt(keccak256(stringToHex(name))) - less, { size: 32 });

/** Where proxies keep the address of their code: EIP-1967's place, and the older one that USDC uses. */
const CODE_SLOTS = [slotNamed('eip1967.proxy.implementation', 1n), slotNamed('org.zeppelinos.proxy.implementation')];
const BEACON_SLOT = slotNamed('eip1967.proxy.beacon', 1n);
/** EIP-1167: a copy of another contract, which cannot be changed. */
const CLONE = /^0x363d3d373d3d3d363d73([\da-f]{40})5af43d82803e903d91602b57fd5bf3$/i;

const [PUSH1, PUSH4, PUSH32, GAS, DELEGATECALL] = [0x60, 0x63, 0x7f, 0x5a, 0xf4];

/** The constants of up to four bytes that the code pushes, among them its selectors, and whether it runs other code. */
function scanCode(code: Hex): { constants: Set<Hex>; delegates: boolean } {
  const bytes = hexToBytes(code);
  const found = { constants: new Set<Hex>(), delegates: false };
  for (let at = 0; at < bytes.length; at++) {
    const opcode = bytes[at] ?? 0;
    if (opcode === GAS && bytes[at + 1] === DELEGATECALL) found.delegates = true;
    if (opcode < PUSH1 || opcode > PUSH32) continue;
    const length = opcode - PUSH1 + 1;
    if (opcode <= PUSH4) found.constants.add(toHex(bytes.subarray(at + 1, at + 1 + length), { size: 4 }));
    at += length;
  }
  return found;
}

const lastAddress = (value?: Hex): Address => (value && value.length === 66 ? `0x${value.slice(-40)}` : zeroAddress);

/** What the names of its functions give away, in its own code and in any behind it. */
export async function readCodeSigns(subject: Subject, code: Hex): Promise<Hints> {
  const { client, token, block } = subject;
  const blockNumber = BigInt(block);
  const stored = (slot: Hex): Promise<Address> =>
    getStorageAt(client, { address: token.address, slot, blockNumber }).then(lastAddress);
  const [pausedReply, beacon, ...proxied] = await Promise.all([
    callAt(subject, block, token.address, toFunctionSelector('paused()')),
    stored(BEACON_SLOT),
    ...CODE_SLOTS.map(stored),
  ]);
  const cloned = CLONE.exec(code)?.[1];
  const beaconed =
    beacon === zeroAddress ? undefined : await callAt(subject, block, beacon, toFunctionSelector('implementation()'));
  const behind = [...proxied, lastAddress(beaconed), cloned ? (`0x${cloned}` as const) : zeroAddress].filter(
    (address) => address !== zeroAddress,
  );
  const codes = await Promise.all(behind.map((address) => getCode(client, { address, blockNumber })));
  const scans = [...(cloned ? [] : [code]), ...codes].map((each) => scanCode(each ?? '0x'));
  const has = (wanted: Hex[]): boolean =>
    scans.some(({ constants }) => wanted.some((selector) => constants.has(selector)));
  return {
    pausable: has(PAUSE),
    paused: has(PAUSE) && /^0x0{63}1$/.test(pausedReply ?? ''),
    blocklist: has(BLOCKLIST),
    upgradeable: scans.some(({ delegates }) => delegates) || (!cloned && behind.length > 0),
  };
}
