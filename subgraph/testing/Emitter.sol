// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// Logs what it is told to: the events of Rubicon's v1 market, and a few of Uniswap's in states that no pool reaches.
contract Emitter {
    event LogMake(bytes32 indexed id, bytes32 indexed pair, address indexed maker, address pay_gem, address buy_gem, uint128 pay_amt, uint128 buy_amt, uint64 timestamp);
    event LogTake(bytes32 id, bytes32 indexed pair, address indexed maker, address pay_gem, address buy_gem, address indexed taker, uint128 take_amt, uint128 give_amt, uint64 timestamp);
    event LogKill(bytes32 indexed id, bytes32 indexed pair, address indexed maker, address pay_gem, address buy_gem, uint128 pay_amt, uint128 buy_amt, uint64 timestamp);
    event FeeTake(bytes32 indexed id, bytes32 indexed pair, address asset, address indexed taker, address feeTo, uint256 feeAmt, uint64 timestamp);
    event OfferDeleted(bytes32 indexed id);
    event emitTake(bytes32 indexed id, bytes32 indexed pair, address indexed maker, address taker, address pay_gem, address buy_gem, uint128 take_amt, uint128 give_amt);
    event emitFee(bytes32 indexed id, address indexed taker, address indexed feeTo, bytes32 pair, address asset, uint256 feeAmt);

    event PoolCreated(address indexed token0, address indexed token1, uint24 indexed fee, int24 tickSpacing, address pool);
    event Initialize(uint160 sqrtPriceX96, int24 tick);
    event Swap(address indexed sender, address indexed recipient, int256 amount0, int256 amount1, uint160 sqrtPriceX96, uint128 liquidity, int24 tick);

    address private constant MAKER = address(0xa);
    address private constant PAY = address(0x1111);
    address private constant BUY = address(0x2222);

    function make(uint256 id, uint128 pay, uint128 buy) external {
        emit LogMake(bytes32(id), 0, MAKER, PAY, BUY, pay, buy, 0);
    }

    /// The earliest v1 logged neither a fee in this form nor a deletion.
    function takeEarly(uint256 id, uint128 got, uint128 paid) public {
        emit LogTake(bytes32(id), 0, MAKER, PAY, BUY, msg.sender, got, paid, 0);
    }

    function take(uint256 id, uint128 got, uint128 paid, uint256 fee, bool deleted) external {
        takeEarly(id, got, paid);
        emit FeeTake(bytes32(id), 0, BUY, msg.sender, address(this), fee, 0);
        if (deleted) emit OfferDeleted(bytes32(id));
    }

    function takeAfterUpgrade(uint256 id, uint128 got, uint128 paid, uint256 fee, uint256 rebate) external {
        emit emitFee(bytes32(id), msg.sender, MAKER, 0, BUY, rebate);
        emit emitTake(bytes32(id), 0, MAKER, msg.sender, PAY, BUY, got, paid);
        emit emitFee(bytes32(id), msg.sender, address(this), 0, BUY, fee);
    }

    function kill(uint256 id, uint128 pay, uint128 buy) external {
        emit LogKill(bytes32(id), 0, MAKER, PAY, BUY, pay, buy, 0);
    }

    /// Plays both factory and pool, and logs as the pool before the pool is announced.
    function announcePool(address token0, address token1) external {
        emit Initialize(2 ** 96, -7);
        emit PoolCreated(token0, token1, 500, 10, address(this));
    }

    function swapAt(uint160[] calldata prices) external {
        for (uint256 i; i < prices.length; i++) emit Swap(msg.sender, msg.sender, 1, -1, prices[i], 1, 0);
    }

    /// Enough to pass for a token that has no name or symbol.
    function decimals() external pure returns (uint8) {
        return 0;
    }
}
