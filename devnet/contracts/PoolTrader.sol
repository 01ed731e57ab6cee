// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {
    IPoolManager, IV2Factory, IV2Pair, IV3Factory, IV3Pool, LiquidityChange, PoolKey, SwapTerms
} from "./IUniswap.sol";
import {DemoToken, WrappedEther} from "./Tokens.sol";

/// Opens, funds and trades pools of every version. It mints whatever it pays, and obeys anyone.
contract PoolTrader {
    uint256 private constant Q96 = 2 ** 96;
    uint256 private constant POOLS_SLOT = 6;

    IV2Factory private immutable v2;
    IV3Factory private immutable v3;
    IPoolManager private immutable v4;
    address payable private immutable weth;

    constructor(IV2Factory v2_, IV3Factory v3_, IPoolManager v4_, address payable weth_) {
        (v2, v3, v4, weth) = (v2_, v3_, v4_, weth_);
    }

    receive() external payable {}

    /// Its address follows from the symbol and the name.
    function createToken(string calldata name, string calldata symbol) external {
        new DemoToken{salt: 0}(name, symbol, 18);
    }

    /// A new pool, with `liquidity` over the whole range of prices.
    function open(uint8 version, PoolKey calldata key, uint160 sqrtPrice, uint128 liquidity) external {
        if (version == 2) {
            IV2Pair pair = v2.createPair(key.token0, key.token1);
            if (liquidity == 0) return;
            _pay(key.token0, address(pair), liquidity * Q96 / sqrtPrice);
            _pay(key.token1, address(pair), uint256(liquidity) * sqrtPrice / Q96);
            return pair.mint(address(this));
        }
        if (version == 3) v3.createPool(key.token0, key.token1, key.fee).initialize(sqrtPrice);
        else v4.initialize(key, sqrtPrice);
        int24 end = 887272 / key.tickSpacing * key.tickSpacing;
        if (liquidity > 0) provide(version, key, -end, end, liquidity);
    }

    function provide(uint8 version, PoolKey calldata key, int24 lower, int24 upper, uint128 liquidity) public {
        if (version == 3) return _v3Pool(key).mint(address(this), lower, upper, liquidity, "");
        LiquidityChange memory change = LiquidityChange(lower, upper, int128(liquidity), 0);
        v4.unlock(abi.encode(key, abi.encodeCall(v4.modifyLiquidity, (key, change, ""))));
    }

    /// Pays in exactly `amount`.
    function swap(uint8 version, PoolKey calldata key, bool zeroForOne, uint256 amount) external {
        if (version == 2) return _swapV2(key, zeroForOne, amount);
        _swap(version, key, SwapTerms(zeroForOne, int256(amount), zeroForOne ? 2 ** 33 : 2 ** 159));
    }

    /// One swap to `target`: exactly in V3 and V4, and in V2 to within the fee's share of the move.
    function swapTo(uint8 version, PoolKey calldata key, uint160 target) external {
        if (version == 2) {
            (uint256 reserve0, uint256 reserve1) = v2.getPair(key.token0, key.token1).getReserves();
            uint256 liquidity = _sqrt(reserve0 * reserve1);
            (uint256 wanted0, uint256 wanted1) = (liquidity * Q96 / target, liquidity * target / Q96);
            if (wanted0 > reserve0 + reserve0 / 1e6) _swapV2(key, true, wanted0 - reserve0);
            else if (wanted1 > reserve1 + reserve1 / 1e6) _swapV2(key, false, wanted1 - reserve1);
            return;
        }
        uint160 current = version == 3
            ? _v3Pool(key).slot0()
            : uint160(v4.extsload(keccak256(abi.encode(keccak256(abi.encode(key)), POOLS_SLOT))));
        if (target != current) _swap(version, key, SwapTerms(target < current, type(int128).max, target));
    }

    function uniswapV3MintCallback(uint256 amount0, uint256 amount1, bytes calldata data) external {
        uniswapV3SwapCallback(int256(amount0), int256(amount1), data);
    }

    function uniswapV3SwapCallback(int256 amount0, int256 amount1, bytes calldata) public {
        if (amount0 > 0) _pay(IV3Pool(msg.sender).token0(), msg.sender, uint256(amount0));
        if (amount1 > 0) _pay(IV3Pool(msg.sender).token1(), msg.sender, uint256(amount1));
    }

    function unlockCallback(bytes calldata data) external returns (bytes memory) {
        (PoolKey memory key, bytes memory action) = abi.decode(data, (PoolKey, bytes));
        (bool done, bytes memory result) = address(v4).call(action);
        require(done, "PoolTrader: V4 refused");
        int256 owed = abi.decode(result, (int256));
        _settle(key.token0, int128(owed >> 128));
        _settle(key.token1, int128(owed));
        return "";
    }

    function _swap(uint8 version, PoolKey calldata key, SwapTerms memory terms) private {
        if (version == 3) return _v3Pool(key).swap(address(this), terms.zeroForOne, terms.amount, terms.limit, "");
        // V4 writes an exact input as a negative amount.
        terms.amount = -terms.amount;
        v4.unlock(abi.encode(key, abi.encodeCall(v4.swap, (key, terms, ""))));
    }

    function _swapV2(PoolKey calldata key, bool zeroForOne, uint256 amount) private {
        IV2Pair pair = v2.getPair(key.token0, key.token1);
        (uint256 reserveIn, uint256 reserveOut) = pair.getReserves();
        if (!zeroForOne) (reserveIn, reserveOut) = (reserveOut, reserveIn);
        uint256 out = amount * 997 * reserveOut / (reserveIn * 1000 + amount * 997);
        _pay(zeroForOne ? key.token0 : key.token1, address(pair), amount);
        pair.swap(zeroForOne ? 0 : out, zeroForOne ? out : 0, address(this), "");
    }

    function _settle(address token, int256 owed) private {
        if (owed >= 0) return v4.take(token, address(this), uint256(owed));
        if (token == address(0)) return v4.settle{value: uint256(-owed)}();
        v4.sync(token);
        _pay(token, address(v4), uint256(-owed));
        v4.settle();
    }

    function _pay(address token, address to, uint256 amount) private {
        if (token != weth) return DemoToken(token).mint(to, amount);
        WrappedEther(weth).deposit{value: amount}();
        WrappedEther(weth).transfer(to, amount);
    }

    function _v3Pool(PoolKey calldata key) private view returns (IV3Pool) {
        return v3.getPool(key.token0, key.token1, key.fee);
    }

    function _sqrt(uint256 value) private pure returns (uint256 root) {
        root = 2 ** 112;
        for (uint256 next = (root + value / root) / 2; next < root; next = (root + value / root) / 2) root = next;
    }
}
