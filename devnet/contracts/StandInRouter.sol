// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IMarket} from "./IMarket.sol";

/// The read functions of Rubicon's router. Rows are `[pay_amt, buy_amt, id]`, best first.
contract StandInRouter {
    IMarket private immutable market;

    constructor(IMarket market_) {
        market = market_;
    }

    function getBookFromPair(address asset, address quote)
        external
        view
        returns (uint256[3][] memory asks, uint256[3][] memory bids)
    {
        return (getOffersFromPair(asset, quote), getOffersFromPair(quote, asset));
    }

    function getOffersFromPair(address tokenIn, address tokenOut) public view returns (uint256[3][] memory rows) {
        uint256[] memory ids = getOfferIDsFromPair(tokenIn, tokenOut);
        rows = new uint256[3][](ids.length);
        for (uint256 i; i < ids.length; i++) {
            (uint256 payAmount,, uint256 buyAmount,) = market.getOffer(ids[i]);
            rows[i] = [payAmount, buyAmount, ids[i]];
        }
    }

    function getOfferIDsFromPair(address tokenIn, address tokenOut) public view returns (uint256[] memory ids) {
        (uint256 depth, uint256 id) = getBookDepth(tokenIn, tokenOut);
        ids = new uint256[](depth);
        for (uint256 i; i < depth; i++) {
            ids[i] = id;
            id = market.getWorseOffer(id);
        }
    }

    function getBookDepth(address tokenIn, address tokenOut) public view returns (uint256 depth, uint256 bestOfferID) {
        return (market.getOfferCount(tokenIn, tokenOut), market.getBestOffer(tokenIn, tokenOut));
    }

    function getBestOfferAndInfo(address asset, address quote)
        external
        view
        returns (uint256 id, uint256 payAmount, address payToken, uint256 buyAmount, address buyToken)
    {
        id = market.getBestOffer(asset, quote);
        (payAmount, payToken, buyAmount, buyToken) = market.getOffer(id);
    }

    /// How much of `asset` the maker has in offers that sell it for `quote`.
    function getMakerBalanceInPair(address asset, address quote, address maker) external view returns (uint256 balance) {
        uint256[3][] memory rows = getOffersFromPair(asset, quote);
        for (uint256 i; i < rows.length; i++) {
            if (market.getOwner(rows[i][2]) == maker) balance += rows[i][0];
        }
    }
}
