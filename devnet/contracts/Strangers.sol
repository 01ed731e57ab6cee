// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

// For tests alone. The token check must judge these by what they do: they share no base, storage layout or error with
// the demo's tokens, and no function's name gives anything away.

contract Doorman {
    mapping(uint256 => uint256) private marks;

    function frowns(address guest) external view returns (bool) {
        return marks[uint160(guest) ^ 7] != 0;
    }
}

interface Syncing {
    function sync() external;
}

contract Stranger {
    enum Quirk {
        None,
        SaleAnswersFalse,
        SaleBurnsGas,
        SaleFailsIfGasIsPaid,
        SaleFailsAtVenue,
        SaleExpires,
        SaleWaits,
        SaleCapped,
        BuyCapped,
        Skims,
        SkimsOnTop,
        Latch,
        Guarded,
        Shares,
        Unlocked,
        Quiet,
        IgnoresZero,
        RefusesZero,
        ZeroBurnsGas,
        SaleClamped,
        SaleFrontRun,
        SaleClosesByBlock,
        SaleOpensByBlock,
        NoSpenders
    }

    struct Purse {
        uint256 since;
        uint256 height;
        uint256 units;
        mapping(address => uint256) lent;
    }

    event Transfer(address indexed, address indexed, uint256);
    event Approval(address indexed, address indexed, uint256);

    error Nope(uint256);

    uint8 public constant decimals = 9;
    string public constant name = "<img src=x onerror=alert(1)>";
    string public constant symbol = "ZZ";

    Quirk private immutable quirk;
    uint256 private immutable x;
    uint256 private immutable y;
    Doorman private immutable doorman;

    address private keeper = msg.sender;
    bool private k;
    uint256 public totalSupply;

    constructor(Quirk quirk_, uint256 x_, uint256 y_) {
        (quirk, x, y) = (quirk_, x_, y_);
        doorman = quirk_ == Quirk.Guarded ? new Doorman() : Doorman(address(0));
    }

    function poke(address who) external {
        (keeper, k) = (who, !k);
    }

    function mint(address to, uint256 n) external {
        totalSupply += n;
        purse(to).units += n * scale();
        emit Transfer(address(0), to, n);
    }

    function balanceOf(address who) external view returns (uint256) {
        return purse(who).units / scale();
    }

    function allowance(address who, address agent) external view returns (uint256) {
        return purse(who).lent[agent];
    }

    function approve(address agent, uint256 n) external returns (bool) {
        if (n == 0 && quirk == Quirk.RefusesZero) revert Nope(1);
        while (n == 0 && quirk == Quirk.ZeroBurnsGas && totalSupply++ < 20_000) {}
        if (n > 0 || quirk != Quirk.IgnoresZero) purse(msg.sender).lent[agent] = n;
        if (quirk != Quirk.Quiet) emit Approval(msg.sender, agent, n);
        return true;
    }

    function transfer(address to, uint256 n) external returns (bool) {
        return shift(msg.sender, to, n);
    }

    function transferFrom(address from, address to, uint256 n) external returns (bool) {
        if (quirk == Quirk.NoSpenders) revert Nope(5);
        if (quirk != Quirk.Unlocked) purse(from).lent[msg.sender] -= n;
        return shift(from, to, n);
    }

    function shift(address from, address to, uint256 n) private returns (bool) {
        bool leaving = from == tx.origin && (msg.sender != from || to.code.length != 0);
        bool entering = from.code.length != 0;
        if (leaving && quirk == Quirk.SaleAnswersFalse) return false;
        while (leaving && quirk == Quirk.SaleBurnsGas) totalSupply++;
        if (leaving ? barsExit(from, to, n) : entering && quirk == Quirk.BuyCapped && n > x) revert Nope(2);
        if (quirk == Quirk.Latch && k) revert Nope(3);
        if (quirk == Quirk.Guarded && doorman.frowns(from)) revert Nope(4);

        if (leaving && quirk == Quirk.SaleClamped && n > x) n = x;
        if (leaving && quirk == Quirk.SaleFrontRun && to.code.length != 0) {
            purse(to).units *= 4;
            Syncing(to).sync();
        }

        uint256 cut = quirk == Quirk.Skims && (leaving || entering) ? n * (leaving ? y : x) / 1e4 : 0;
        uint256 extra = quirk == Quirk.SkimsOnTop && leaving ? n * y / 1e4 : 0;
        purse(from).units -= (n + extra) * scale();
        purse(to).units += (n - cut) * scale();
        (purse(to).since, purse(to).height) = (block.timestamp, block.number);
        // It logs the whole amount, whatever arrived.
        if (quirk != Quirk.Quiet) emit Transfer(from, to, n);
        return true;
    }

    function barsExit(address from, address to, uint256 n) private view returns (bool) {
        if (quirk == Quirk.SaleFailsIfGasIsPaid) return tx.gasprice != 0;
        if (quirk == Quirk.SaleFailsAtVenue) return to == keeper;
        if (quirk == Quirk.SaleExpires) return block.timestamp > purse(from).since + x;
        if (quirk == Quirk.SaleWaits) return block.timestamp < purse(from).since + x;
        if (quirk == Quirk.SaleClosesByBlock) return block.number > purse(from).height + x;
        if (quirk == Quirk.SaleOpensByBlock) return block.number < purse(from).height + x;
        return quirk == Quirk.SaleCapped && n > x;
    }

    function scale() private view returns (uint256) {
        return quirk == Quirk.Shares ? 1e12 + 7 : 1;
    }

    function purse(address who) private pure returns (Purse storage found) {
        bytes32 slot = keccak256(abi.encodePacked("purse", who));
        assembly {
            found.slot := slot
        }
    }
}

/// A proxy that keeps its target in no standard place.
contract Mask {
    address private immutable face;

    constructor(address face_) {
        face = face_;
    }

    fallback(bytes calldata data) external returns (bytes memory) {
        (bool done, bytes memory reply) = face.delegatecall(data);
        require(done);
        return reply;
    }
}
