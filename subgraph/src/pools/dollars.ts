import { BigDecimal, Bytes } from '@graphprotocol/graph-ts';
import { EtherPrice, Token } from '../../generated/schema';
import { existing, ZERO_DECIMAL } from '../common';

const ONE_DOLLAR = BigDecimal.fromString('1');

function isEther(symbol: string): boolean {
  return symbol == 'WETH' || symbol == 'ETH';
}

/**
 * Both amounts at the pool's own price, so that a made-up price inflates the value as it does in Uniswap's subgraphs.
 * Zero for a pool with neither USDC nor ether. `price` is token0 per token1.
 */
export function dollarValue(
  pool: Bytes,
  token0: Bytes,
  token1: Bytes,
  amount0: BigDecimal,
  amount1: BigDecimal,
  price: BigDecimal,
): BigDecimal {
  if (price.equals(ZERO_DECIMAL)) return ZERO_DECIMAL;
  const symbol0 = existing<Token>(Token.load(token0)).symbol;
  const symbol1 = existing<Token>(Token.load(token1)).symbol;
  const inToken0 = amount0.plus(amount1.times(price));
  if (symbol0 == 'USDC') {
    if (isEther(symbol1)) noteEtherPrice(pool, price);
    return inToken0;
  }
  if (symbol1 == 'USDC') {
    if (isEther(symbol0)) noteEtherPrice(pool, ONE_DOLLAR.div(price));
    return inToken0.div(price);
  }
  const ether = EtherPrice.load('1');
  if (!ether) return ZERO_DECIMAL;
  if (isEther(symbol0)) return inToken0.times(ether.dollars);
  return isEther(symbol1) ? inToken0.div(price).times(ether.dollars) : ZERO_DECIMAL;
}

function noteEtherPrice(pool: Bytes, dollars: BigDecimal): void {
  const known = EtherPrice.load('1');
  if (known !== null && !known.pool.equals(pool)) return;
  const ether = new EtherPrice('1');
  ether.pool = pool;
  ether.dollars = dollars;
  ether.save();
}
