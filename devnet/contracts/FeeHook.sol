// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IPoolManager, PoolKey, SwapTerms} from "./IUniswap.sol";

/// A V4 hook for pools with a dynamic fee: 0.15% until noon UTC, and 0.25% after.
contract FeeHook {
    function afterInitialize(address, PoolKey calldata key, uint160, int24) external returns (bytes4) {
        _setFee(key);
        return this.afterInitialize.selector;
    }

    function beforeSwap(address, PoolKey calldata key, SwapTerms calldata, bytes calldata)
        external
        returns (bytes4, int256, uint24)
    {
        _setFee(key);
        return (this.beforeSwap.selector, 0, 0);
    }

    function _setFee(PoolKey calldata key) private {
        IPoolManager(msg.sender).updateDynamicLPFee(key, block.timestamp % 1 days < 12 hours ? 1500 : 2500);
    }
}
