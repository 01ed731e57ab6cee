import { BigInt, Bytes } from '@graphprotocol/graph-ts';

/** A fill as either version of the market reports it. The tokens are named from the offer's side. */
export class Trade {
  constructor(
    public maker: Bytes,
    public taker: Bytes,
    public payToken: Bytes,
    public payAmount: BigInt,
    public buyToken: Bytes,
    public buyAmount: BigInt,
  ) {}
}

export function offerNumber(id: Bytes): BigInt {
  // The id is big-endian and BigInt is little-endian. `reverse` works in place, hence the copy.
  return BigInt.fromUnsignedBytes(Bytes.fromUint8Array(id.slice(0).reverse()));
}
