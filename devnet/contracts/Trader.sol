// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IMarket} from "./IMarket.sol";
import {IV3Pool} from "./IUniswap.sol";
import {StandardToken} from "./Tokens.sol";

/// A simulated participant. Being a contract lets one transaction carry a whole block of everyone's trading.
/// It holds play money and obeys anyone.
contract Trader {
    struct Row {
        uint256 id;
        uint256 payAmount;
        uint256 buyAmount;
        address owner;
    }

    uint160 private constant PRICE_OF_ONE = 2 ** 96;

    IMarket private immutable market;

    constructor(IMarket market_, StandardToken[] memory tokens) {
        market = market_;
        for (uint256 i; i < tokens.length; i++) tokens[i].approve(address(market_), type(uint256).max);
    }

    /// One side of a book, best first, with the owners that the router leaves out.
    function survey(address payToken, address buyToken) external view returns (Row[] memory rows) {
        rows = new Row[](market.getOfferCount(payToken, buyToken));
        uint256 id = market.getBestOffer(payToken, buyToken);
        for (uint256 i; i < rows.length; i++) {
            (uint256 payAmount,, uint256 buyAmount,) = market.getOffer(id);
            rows[i] = Row(id, payAmount, buyAmount, market.getOwner(id));
            id = market.getWorseOffer(id);
        }
    }

    function quote(uint256 payAmount, address payToken, uint256 buyAmount, address buyToken, uint256 hint)
        external
        returns (uint256)
    {
        return market.offer(payAmount, payToken, buyAmount, buyToken, hint, false);
    }

    function cancel(uint256 id) external {
        market.cancel(id);
    }

    function take(uint256 id, uint256 quantity) external {
        market.buy(id, quantity);
    }

    /// One trade at a chosen price in an empty book: `maker` rests an offer and this trader takes all of it.
    function meet(Trader maker, uint256 payAmount, address payToken, uint256 buyAmount, address buyToken) external {
        market.buy(maker.quote(payAmount, payToken, buyAmount, buyToken, 0), payAmount);
    }

    function provide(IV3Pool pool, int24 lower, int24 upper, uint128 liquidity) external {
        pool.mint(address(this), lower, upper, liquidity, "");
    }

    /// Makes exactly one swap, which leaves the pool at exactly `target`. The one exception is a price repeated in the
    /// last two ticks of the range, where there can be no liquidity and any swap moves it: it moves by one unit.
    function swapTo(IV3Pool pool, uint160 target) external {
        uint160 current = pool.slot0();
        if (target != current) {
            pool.swap(address(this), target < current, type(int256).max, target, "");
        } else {
            // One unit goes wholly to the fee. The limit lies towards the middle of the range, where it is always valid.
            bool down = current > PRICE_OF_ONE;
            pool.swap(address(this), down, 1, down ? current - 1 : current + 1, "");
        }
    }

    function uniswapV3MintCallback(uint256 amount0, uint256 amount1, bytes calldata) external {
        _payPool(int256(amount0), int256(amount1));
    }

    function uniswapV3SwapCallback(int256 amount0, int256 amount1, bytes calldata) external {
        _payPool(amount0, amount1);
    }

    function _payPool(int256 amount0, int256 amount1) private {
        if (amount0 > 0) StandardToken(IV3Pool(msg.sender).token0()).transfer(msg.sender, uint256(amount0));
        if (amount1 > 0) StandardToken(IV3Pool(msg.sender).token1()).transfer(msg.sender, uint256(amount1));
    }
}
