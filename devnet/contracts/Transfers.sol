// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// ERC-20 transfers that accept a token with no return value, and pass a token's own error through.
library Transfers {
    function push(address token, address to, uint256 amount) internal {
        _call(token, abi.encodeWithSignature("transfer(address,uint256)", to, amount));
    }

    function pull(address token, address from, address to, uint256 amount) internal {
        _call(token, abi.encodeWithSignature("transferFrom(address,address,uint256)", from, to, amount));
    }

    function _call(address token, bytes memory data) private {
        (bool succeeded, bytes memory result) = token.call(data);
        if (!succeeded) {
            assembly {
                revert(add(result, 32), mload(result))
            }
        }
        require(result.length == 0 ? token.code.length > 0 : abi.decode(result, (bool)));
    }
}
