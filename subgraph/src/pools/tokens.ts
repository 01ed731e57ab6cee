import { Address, BigDecimal, BigInt, Bytes, ethereum } from '@graphprotocol/graph-ts';
import { Token } from '../../generated/schema';
import { existing } from '../common';

/** A generated binding belongs to one data source, and three subgraphs share this file. */
class Erc20 extends ethereum.SmartContract {
  ask(name: string, type: string): ethereum.Value | null {
    const result = this.tryCall(name, name + '():(' + type + ')', []);
    return result.reverted ? null : result.value[0];
  }
}

/** Reads a token from the chain when it is first seen. Returns false if it does not tell its decimals. */
export function registerToken(address: Address): boolean {
  if (Token.load(address)) return true;
  const token = new Token(address);
  if (address.equals(Address.zero())) {
    token.decimals = BigInt.fromI32(18);
    token.symbol = 'ETH';
    token.name = 'Ether';
  } else {
    const contract = new Erc20('ERC20', address);
    const decimals = contract.ask('decimals', 'uint8');
    if (!decimals) return false;
    const symbol = contract.ask('symbol', 'string');
    const name = contract.ask('name', 'string');
    token.decimals = decimals.toBigInt();
    token.symbol = symbol ? symbol.toString() : 'unknown';
    token.name = name ? name.toString() : 'unknown';
  }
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
