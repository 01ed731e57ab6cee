// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// Fees and minimum sizes, and the admin who sets them.
abstract contract MarketSettings {
    /// Both rates are in this unit, whatever "BPS" suggests.
    uint256 internal constant FEE_UNIT = 100_000;

    address private admin;
    address public getFeeTo;
    uint256 public getFeeBPS;
    /// A rebate: the taker pays it to the offer's owner.
    uint256 public makerFee;
    mapping(address payToken => uint256) public getMinSell;

    modifier onlyAdmin() {
        require(msg.sender == admin, "ds-auth-unauthorized");
        _;
    }

    function initialize(address feeTo) external {
        require(admin == address(0), "contract is already initialized");
        admin = msg.sender;
        getFeeTo = feeTo;
        getFeeBPS = 1;
    }

    function setFeeBPS(uint256 rate) external onlyAdmin returns (bool) {
        getFeeBPS = rate;
        return true;
    }

    function setMakerFee(uint256 rate) external onlyAdmin returns (bool) {
        makerFee = rate;
        return true;
    }

    function setMinSell(address payToken, uint256 minimum) external onlyAdmin returns (bool) {
        getMinSell[payToken] = minimum;
        return true;
    }

    function setFeeTo(address feeTo) external onlyAdmin returns (bool) {
        getFeeTo = feeTo;
        return true;
    }

    function protocolFee() external view returns (uint256) {
        return getFeeBPS;
    }

    /// With `isPay`, the amount plus its fees. Without, the part of the amount that is left to trade after fees.
    function calculateFees(uint256 amount, bool isPay) public view returns (uint256) {
        if (isPay) return amount + (amount * getFeeBPS) / FEE_UNIT + (amount * makerFee) / FEE_UNIT;
        uint256 rate = getFeeBPS + makerFee;
        return amount - (amount * rate) / (FEE_UNIT + rate);
    }
}
