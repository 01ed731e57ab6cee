import {
  concatHex,
  encodeAbiParameters,
  getAbiItem,
  multicall3Abi,
  parseAbi,
  toFunctionSelector,
  type AbiFunction,
  type Address,
  type Hex,
} from 'viem';
import type { Transaction } from '../chain/sender';
import { MULTICALL, type Deployment } from '../deploy/deploy';
import type { OfferTerms } from './markets';

export const traderAbi = parseAbi([
  'function survey(address, address) view returns ((uint256 id, uint256 payAmount, uint256 buyAmount, address owner)[])',
  'function quote(uint256, address, uint256, address, uint256 hint)',
  'function cancel(uint256 id)',
  'function take(uint256 id, uint256 quantity)',
  'function meet(address maker, uint256, address, uint256, address)',
  'function swapTo(address pool, uint160 sqrtPriceX96)',
]);

/** One thing that one Trader contract does. */
export interface Move {
  target: Address;
  callData: Hex;
}

/** Hashes the signature once, where viem's `encodeFunctionData` would for each of many thousand calls. */
export function encoder(fn: AbiFunction): (...args: unknown[]) => Hex {
  const selector = toFunctionSelector(fn);
  return (...args) => concatHex([selector, encodeAbiParameters(fn.inputs, args)]);
}

const [, quoteFn, cancelFn, takeFn, meetFn, swapToFn] = traderAbi;
const encode = {
  quote: encoder(quoteFn),
  cancel: encoder(cancelFn),
  take: encoder(takeFn),
  meet: encoder(meetFn),
  swapTo: encoder(swapToFn),
  aggregate3: encoder(getAbiItem({ abi: multicall3Abi, name: 'aggregate3' })),
};

export function quote(maker: Address, terms: OfferTerms, hint: bigint): Move {
  return { target: maker, callData: encode.quote(...terms, hint) };
}

export function cancel(maker: Address, id: bigint): Move {
  return { target: maker, callData: encode.cancel(id) };
}

export function take(taker: Address, id: bigint, quantity: bigint): Move {
  return { target: taker, callData: encode.take(id, quantity) };
}

export function meet(taker: Address, maker: Address, terms: OfferTerms): Move {
  return { target: taker, callData: encode.meet(maker, ...terms) };
}

export function swapTo({ traders, uniswapV3 }: Deployment, sqrtPriceX96: bigint): Move {
  return { target: traders.arbitrageur, callData: encode.swapTo(uniswapV3.pool, sqrtPriceX96) };
}

/** With `allowFailure`, a move that fails is skipped. Without, it reverts them all. */
export function together(moves: Move[], { allowFailure = false } = {}): Transaction {
  return { to: MULTICALL, data: encode.aggregate3(moves.map((move) => ({ ...move, allowFailure }))) };
}
