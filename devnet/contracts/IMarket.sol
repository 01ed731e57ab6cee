// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// The part of Rubicon's interface that our other contracts use, so that they work over any build of the market.
interface IMarket {
    function offer(uint256 payAmount, address payToken, uint256 buyAmount, address buyToken, uint256 hint, bool tolerant)
        external
        returns (uint256 id);
    function buy(uint256 id, uint256 quantity) external returns (bool);
    function cancel(uint256 id) external returns (bool);
    function getBestOffer(address sellToken, address buyToken) external view returns (uint256);
    function getWorseOffer(uint256 id) external view returns (uint256);
    function getOfferCount(address sellToken, address buyToken) external view returns (uint256);
    function getOffer(uint256 id) external view returns (uint256, address, uint256, address);
    function getOwner(uint256 id) external view returns (address);
}
