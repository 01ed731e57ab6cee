import { Address, BigDecimal, BigInt, Bytes } from '@graphprotocol/graph-ts';
import { Token } from '../../generated/schema';
import { ERC20 } from '../../generated/UniswapV3Factory/ERC20';
import { existing } from '../common';

/** Reads a token from the chain when it is first seen. Returns false if it does not tell its decimals. */
export function registerToken(address: Address): boolean {
  if (Token.load(address)) return true;
  const contract = ERC20.bind(address);
  const decimals = contract.try_decimals();
  if (decimals.reverted) return false;

  const symbol = contract.try_symbol();
  const name = contract.try_name();
  const token = new Token(address);
  token.decimals = BigInt.fromI32(decimals.value);
  token.symbol = symbol.reverted ? 'unknown' : symbol.value;
  token.name = name.reverted ? 'unknown' : name.value;
  token.save();
  return true;
}

export function decimalsOf(token: Bytes): BigInt {
  return existing<Token>(Token.load(token)).decimals;
}

/** `amount / 10^decimals`. */
export function shifted(amount: BigInt, decimals: BigInt): BigDecimal {
  const result = new BigDecimal(amount);
  result.exp = decimals.neg();
  return result;
}
