import { parseAbi } from 'viem';

/** Rubicon's v2 events. `id` is the offer's number; the token fields are always the resting offer's. */
export const marketEvents = parseAbi([
  'event emitOffer(bytes32 indexed id, bytes32 indexed pair, address indexed maker, address pay_gem, address buy_gem, uint128 pay_amt, uint128 buy_amt)',
  'event emitTake(bytes32 indexed id, bytes32 indexed pair, address indexed maker, address taker, address pay_gem, address buy_gem, uint128 take_amt, uint128 give_amt)',
  'event emitCancel(bytes32 indexed id, bytes32 indexed pair, address indexed maker, address pay_gem, address buy_gem, uint128 pay_amt, uint128 buy_amt)',
  'event emitFee(bytes32 indexed id, address indexed taker, address indexed feeTo, bytes32 pair, address asset, uint256 feeAmt)',
  'event emitDelete(bytes32 indexed id, bytes32 indexed pair, address indexed maker)',
]);

/** The functions of Rubicon's market that Tidemark calls. */
export const marketAbi = parseAbi([
  'function offer(uint256 pay_amt, address pay_gem, uint256 buy_amt, address buy_gem, uint256 pos, bool rounding) returns (uint256)',
  'function cancel(uint256 id) returns (bool)',
  'function batchCancel(uint256[] ids)',
  'function batchOffer(uint256[] payAmts, address[] payGems, uint256[] buyAmts, address[] buyGems)',
  'function batchRequote(uint256[] ids, uint256[] payAmts, address[] payGems, uint256[] buyAmts, address[] buyGems)',
  'function sellAllAmount(address pay_gem, uint256 pay_amt, address buy_gem, uint256 min_fill_amount) returns (uint256)',
  'function buyAllAmount(address buy_gem, uint256 buy_amt, address pay_gem, uint256 max_fill_amount) returns (uint256)',
  'function getFeeBPS() view returns (uint256)',
  'function makerFee() view returns (uint256)',
  'function getMinSell(address pay_gem) view returns (uint256)',
  'function getBestOffer(address sell_gem, address buy_gem) view returns (uint256)',
  'function getWorseOffer(uint256 id) view returns (uint256)',
  'function getOfferCount(address sell_gem, address buy_gem) view returns (uint256)',
  'function getOffer(uint256 id) view returns (uint256, address, uint256, address)',
  'function getOwner(uint256 id) view returns (address)',
  'function getRecipient(uint256 id) view returns (address)',
  'function isActive(uint256 id) view returns (bool)',
]);

/** Rows are `[pay_amt, buy_amt, id]`, so asks are `[base, quote, id]` and bids `[quote, base, id]`. */
export const routerAbi = parseAbi([
  'function getBookFromPair(address asset, address quote) view returns (uint256[3][] asks, uint256[3][] bids)',
]);
