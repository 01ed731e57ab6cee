// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

interface IPricedPool {
    function token0() external view returns (address);
    function token1() external view returns (address);
    function slot0() external view returns (uint160 sqrtPriceX96);
}

/// A token's price in dollars, with 8 decimals. It follows Uniswap pools, until anyone sets a price.
contract PriceFeed {
    event PriceSet(uint256 price);

    uint256 private constant Q96 = 2 ** 96;

    address private immutable token;
    uint256 private immutable unit;
    /// V3 pools that lead from the token to USDC.
    IPricedPool[] private route;
    /// Zero while the feed follows its pools.
    uint256 public fixedPrice;

    constructor(address token_, uint8 decimals, IPricedPool[] memory route_, uint256 price) {
        (token, unit, route, fixedPrice) = (token_, 10 ** decimals, route_, price);
    }

    function setPrice(uint128 price) external {
        fixedPrice = price;
        emit PriceSet(price);
    }

    function latestAnswer() external view returns (uint256 amount) {
        if (fixedPrice != 0) return fixedPrice;
        // USDC has 6 decimals, so what a hundred tokens fetch is the price of one with 8.
        amount = 100 * unit;
        address held = token;
        for (uint256 i; i < route.length; i++) {
            uint256 root = route[i].slot0();
            bool isToken0 = route[i].token0() == held;
            amount = isToken0 ? amount * root / Q96 * root / Q96 : amount * Q96 / root * Q96 / root;
            held = isToken0 ? route[i].token1() : route[i].token0();
        }
    }
}

/// A feed as Morpho reads it: base units of USDC for a base unit of the collateral, times 1e36.
contract FeedOracle {
    PriceFeed private immutable feed;
    uint256 private immutable scale;

    constructor(PriceFeed feed_, uint8 decimals) {
        (feed, scale) = (feed_, 10 ** (36 + 6 - 8 - decimals));
    }

    function price() external view returns (uint256) {
        return feed.latestAnswer() * scale;
    }
}

/// Morpho's interest for the demo: 2% a year, rising to 10% as a market is lent out.
contract InterestModel {
    struct Params {
        address loanToken;
        address collateralToken;
        address oracle;
        address irm;
        uint256 lltv;
    }

    struct Totals {
        uint128 supplyAssets;
        uint128 supplyShares;
        uint128 borrowAssets;
        uint128 borrowShares;
        uint128 lastUpdate;
        uint128 fee;
    }

    function borrowRateView(Params calldata, Totals calldata totals) public pure returns (uint256) {
        return (0.02e18 + 0.08e18 * uint256(totals.borrowAssets) / (uint256(totals.supplyAssets) + 1)) / 365 days;
    }

    function borrowRate(Params calldata params, Totals calldata totals) external pure returns (uint256) {
        return borrowRateView(params, totals);
    }
}
