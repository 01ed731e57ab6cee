// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {MarketSettings} from "./MarketSettings.sol";
import {OfferList} from "./OfferList.sol";

/// The market's quote views. As on Rubicon, they can be a unit away from what the trade then gives.
abstract contract MarketQuotes is OfferList, MarketSettings {
    function getBuyAmount(address buyToken, address payToken, uint256 payAmount) public view returns (uint256 bought) {
        Offer storage o = _offer(getBestOffer(buyToken, payToken));
        while (payAmount > o.buyAmount) {
            require(o.worse != 0);
            bought += o.payAmount;
            payAmount -= o.buyAmount;
            o = _offer(o.worse);
        }
        bought += _scale(payAmount, o.payAmount, o.buyAmount);
    }

    function getPayAmount(address payToken, address buyToken, uint256 buyAmount) public view returns (uint256 paid) {
        Offer storage o = _offer(getBestOffer(buyToken, payToken));
        while (buyAmount > o.payAmount) {
            require(o.worse != 0);
            paid += o.buyAmount;
            buyAmount -= o.payAmount;
            o = _offer(o.worse);
        }
        paid += _scale(buyAmount, o.buyAmount, o.payAmount);
    }

    function getBuyAmountWithFee(address buyToken, address payToken, uint256 payAmount)
        external
        view
        returns (uint256 buyAmount, uint256 approvalAmount)
    {
        return (getBuyAmount(buyToken, payToken, calculateFees(payAmount, false)), payAmount);
    }

    function getPayAmountWithFee(address payToken, address buyToken, uint256 buyAmount)
        external
        view
        returns (uint256 payAmount, uint256 approvalAmount)
    {
        payAmount = getPayAmount(payToken, buyToken, buyAmount);
        approvalAmount = calculateFees(payAmount, true);
    }

    /// `amount * numerator / denominator`, through a ratio rounded to 27 digits.
    function _scale(uint256 amount, uint256 numerator, uint256 denominator) internal pure returns (uint256) {
        uint256 ratio = (numerator * 1e27 + denominator / 2) / denominator;
        return (amount * ratio + 5e17) / 1e27;
    }
}
