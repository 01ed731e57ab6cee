import { concat, numberToHex, toFunctionSelector, type Address, type Hex } from 'viem';

/** A creation may return at most 24,576 bytes, and each step costs about 8,000 gas. */
const WALK_STEPS = 500;

const push = (value: bigint | number, size: number): Hex =>
  concat([numberToHex(0x5f + size, { size: 1 }), numberToHex(value, { size })]);

/**
 * A program for `eth_call` with no recipient, which deploys nothing. It follows the market's linked list from `start`
 * and returns the next ids as 32-byte words, ending with a zero if the list ends. A call for each id would take minutes.
 *
 * Memory: the call's selector ends at byte 32, where the ids begin; each id is copied there to ask for the next.
 */
export function walkOffersCode(market: Address, start: bigint): Hex {
  const [ADD, SUB, LT, ISZERO, AND, MLOAD, MSTORE] = ['0x01', '0x03', '0x10', '0x15', '0x16', '0x51', '0x52'] as const;
  const [JUMPI, GAS, JUMPDEST, DUP1, DUP2, DUP3, SWAP1] = [
    '0x57',
    '0x5a',
    '0x5b',
    '0x80',
    '0x81',
    '0x82',
    '0x90',
  ] as const;
  const [RETURN, STATICCALL, INVALID] = ['0xf3', '0xfa', '0xfe'] as const;
  const FIRST = 64;
  const size = (code: Hex[]): number => (concat(code).length - 2) / 2;

  // The stack holds one value between steps: where the next id goes.
  const setUp: Hex[] = [
    ...[push(BigInt(toFunctionSelector('getWorseOffer(uint256)')), 4), push(0, 1), MSTORE],
    ...[push(start, 32), push(32, 1), MSTORE],
    push(FIRST, 1),
  ];
  const ask: Hex[] = [JUMPDEST, push(32, 1), DUP2, push(36, 1), push(28, 1), push(BigInt(market), 20), GAS, STATICCALL];
  const answered = size([...setUp, ...ask, push(0, 1), JUMPI, INVALID]);
  return concat([
    ...setUp,
    ...ask,
    ...[push(answered, 1), JUMPI, INVALID, JUMPDEST],
    // Make the answer the next question, and move on one word.
    ...[DUP1, MLOAD, DUP1, push(32, 1), MSTORE, SWAP1, push(32, 1), ADD, SWAP1],
    // Again, if the answer is not zero and there is room.
    ...[ISZERO, ISZERO, push(FIRST + WALK_STEPS * 32, 2), DUP3, LT, AND, push(size(setUp), 1), JUMPI],
    ...[push(FIRST, 1), SWAP1, SUB, push(FIRST, 1), RETURN],
  ]);
}
