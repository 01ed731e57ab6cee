// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Ledger} from "./Tokens.sol";

/// Play money with a rule on every transfer. Minting is exempt, so that its pools can be filled.
abstract contract OddToken is Ledger {
    address public immutable owner = msg.sender;

    constructor(string memory name_, string memory symbol_) Ledger(name_, symbol_, 18) {}

    modifier onlyOwner() {
        require(msg.sender == owner, "Only the owner may");
        _;
    }

    function mint(address to, uint256 amount) external {
        _mint(to, amount);
    }

    function transfer(address to, uint256 amount) external returns (bool) {
        _transfer(msg.sender, to, amount - _levy(msg.sender, to, amount));
        return true;
    }

    function transferFrom(address from, address to, uint256 amount) external returns (bool) {
        _transferFrom(from, to, amount - _levy(from, to, amount));
        return true;
    }

    function approve(address spender, uint256 amount) external returns (bool) {
        _approve(spender, amount);
        return true;
    }

    function _levy(address from, address to, uint256 amount) private returns (uint256 tax) {
        tax = _rule(from, to, amount);
        if (tax > 0) _transfer(from, owner, tax);
    }

    /// Reverts to refuse a transfer, or gives its tax.
    function _rule(address from, address to, uint256 amount) internal view virtual returns (uint256 tax);

    /// Every market is a contract, or has one move the tokens.
    function _isSale(address from, address to) internal view returns (bool) {
        return from.code.length == 0 && (to.code.length > 0 || msg.sender.code.length > 0);
    }
}

contract UnsellableToken is OddToken("Lobster Pot", "POT") {
    function _rule(address from, address to, uint256) internal view override returns (uint256) {
        require(!_isSale(from, to), "Selling opens soon");
        return 0;
    }
}

/// It takes 8% of a sale, and 3% of any other transfer.
contract TaxedToken is OddToken("Harbour Toll", "TOLL") {
    function _rule(address from, address to, uint256 amount) internal view override returns (uint256) {
        return amount * (_isSale(from, to) ? 8 : 3) / 100;
    }
}

contract LimitedToken is OddToken("Slow Drip", "DRIP") {
    function _rule(address from, address to, uint256 amount) internal view override returns (uint256) {
        require(!_isSale(from, to) || amount <= balanceOf[from] / 4, "Sell at most a quarter at a time");
        return 0;
    }
}

contract PausableToken is OddToken("Slack Water", "SLACK") {
    bool public paused;

    function setPaused(bool paused_) external onlyOwner {
        paused = paused_;
    }

    function _rule(address, address, uint256) internal view override returns (uint256) {
        require(!paused, "Transfers are paused");
        return 0;
    }
}

contract BlocklistToken is OddToken("Drag Net", "NET") {
    mapping(address => bool) public isBlocked;

    function setBlocked(address account, bool blocked) external onlyOwner {
        isBlocked[account] = blocked;
    }

    function _rule(address from, address to, uint256) internal view override returns (uint256) {
        require(!isBlocked[from] && !isBlocked[to], "This address is blocked");
        return 0;
    }
}
