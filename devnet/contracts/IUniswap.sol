// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// V4's name for a pool. V2 and V3 pools are named by the fields that they have.
struct PoolKey {
    address token0;
    address token1;
    uint24 fee;
    int24 tickSpacing;
    address hooks;
}

struct SwapTerms {
    bool zeroForOne;
    int256 amount;
    uint160 limit;
}

struct LiquidityChange {
    int24 lower;
    int24 upper;
    int256 liquidity;
    bytes32 salt;
}

interface IV2Factory {
    function createPair(address, address) external returns (IV2Pair);
    function getPair(address, address) external view returns (IV2Pair);
}

interface IV2Pair {
    function getReserves() external view returns (uint256, uint256);
    function mint(address to) external;
    function swap(uint256 out0, uint256 out1, address to, bytes calldata data) external;
}

interface IV3Factory {
    function createPool(address, address, uint24) external returns (IV3Pool);
    function getPool(address, address, uint24) external view returns (IV3Pool);
}

interface IV3Pool {
    function token0() external view returns (address);
    function token1() external view returns (address);
    function slot0() external view returns (uint160 sqrtPriceX96);
    function initialize(uint160 sqrtPriceX96) external;
    function mint(address owner, int24 lower, int24 upper, uint128 liquidity, bytes calldata data) external;
    function swap(address recipient, bool zeroForOne, int256 amount, uint160 limit, bytes calldata data) external;
}

/// A returned `int256` packs what the caller is owed of token0 and token1, in its upper and lower half.
interface IPoolManager {
    function initialize(PoolKey calldata, uint160 sqrtPriceX96) external;
    function unlock(bytes calldata) external;
    function modifyLiquidity(PoolKey calldata, LiquidityChange calldata, bytes calldata) external returns (int256);
    function swap(PoolKey calldata, SwapTerms calldata, bytes calldata) external returns (int256);
    function sync(address token) external;
    function settle() external payable;
    function take(address token, address to, uint256 amount) external;
    function extsload(bytes32 slot) external view returns (uint256);
    function updateDynamicLPFee(PoolKey calldata, uint24 fee) external;
}
