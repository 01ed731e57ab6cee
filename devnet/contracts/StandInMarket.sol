// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {MarketQuotes} from "./MarketQuotes.sol";
import {Transfers} from "./Transfers.sol";

/// Stands in for RubiconMarket v2 in the demo and the tests, with its interface, rounding, events and revert reasons
/// (a bare `require` is one that gives no reason there either). It is not audited and must never hold real funds.
contract StandInMarket is MarketQuotes {
    using Transfers for address;

    event emitOffer(
        bytes32 indexed id, bytes32 indexed pair, address indexed maker,
        address pay_gem, address buy_gem, uint128 pay_amt, uint128 buy_amt
    );
    event emitTake(
        bytes32 indexed id, bytes32 indexed pair, address indexed maker,
        address taker, address pay_gem, address buy_gem, uint128 take_amt, uint128 give_amt
    );
    event emitCancel(
        bytes32 indexed id, bytes32 indexed pair, address indexed maker,
        address pay_gem, address buy_gem, uint128 pay_amt, uint128 buy_amt
    );
    event emitFee(
        bytes32 indexed id, address indexed taker, address indexed feeTo, bytes32 pair, address asset, uint256 feeAmt
    );
    event emitDelete(bytes32 indexed id, bytes32 indexed pair, address indexed maker);

    bool private transient entered;

    modifier nonReentrant() {
        require(!entered);
        entered = true;
        _;
        entered = false;
    }

    function offer(uint256 payAmount, address payToken, uint256 buyAmount, address buyToken) public returns (uint256) {
        return offer(payAmount, payToken, buyAmount, buyToken, 0, true, msg.sender, msg.sender);
    }

    function offer(uint256 payAmount, address payToken, uint256 buyAmount, address buyToken, uint256 hint, bool tolerant)
        external
        returns (uint256)
    {
        return offer(payAmount, payToken, buyAmount, buyToken, hint, tolerant, msg.sender, msg.sender);
    }

    function offer(
        uint256 payAmount, address payToken, uint256 buyAmount, address buyToken, address owner, address recipient
    ) external returns (uint256) {
        return offer(payAmount, payToken, buyAmount, buyToken, 0, true, owner, recipient);
    }

    function offer(
        uint256 payAmount, address payToken, uint256 buyAmount, address buyToken,
        uint256 hint, address owner, address recipient
    ) external returns (uint256) {
        return offer(payAmount, payToken, buyAmount, buyToken, hint, true, owner, recipient);
    }

    /// Matches what crosses and rests the remainder. Returns the resting offer's id, or 0 if nothing rests.
    function offer(
        uint256 payAmount, address payToken, uint256 buyAmount, address buyToken,
        uint256 hint, bool tolerant, address owner, address recipient
    ) public nonReentrant returns (uint256) {
        require(payAmount >= getMinSell[payToken]);
        Offer memory o = Offer(payAmount, payToken, buyAmount, buyToken, recipient, uint64(block.timestamp), owner, 0, 0);
        _match(o, tolerant);
        if (o.payAmount == 0 || o.buyAmount == 0 || o.payAmount < getMinSell[payToken]) return 0;
        return _rest(o, hint);
    }

    function buy(uint256 id, uint256 quantity) external nonReentrant returns (bool) {
        require(isActive(id));
        _fill(id, quantity);
        return true;
    }

    function cancel(uint256 id) public nonReentrant returns (bool) {
        require(isActive(id), "Offer was deleted or taken, or never existed.");
        require(
            _holder(_offer(id)) == msg.sender,
            "Offer can not be cancelled because user is not owner, and market is open, and offer sells required amount of tokens."
        );
        _refund(id);
        return true;
    }

    /// The offer vanishes with no event and no refund.
    function cancelBlacklistedOffer(uint256 id) external onlyAdmin nonReentrant returns (bool) {
        require(isActive(id));
        _remove(id);
        return true;
    }

    function batchOffer(
        uint256[] memory payAmounts, address[] memory payTokens, uint256[] memory buyAmounts, address[] memory buyTokens
    ) external {
        _requireLength(payAmounts.length, payTokens, buyAmounts, buyTokens);
        for (uint256 i; i < payAmounts.length; i++) offer(payAmounts[i], payTokens[i], buyAmounts[i], buyTokens[i]);
    }

    function batchCancel(uint256[] memory ids) external {
        for (uint256 i; i < ids.length; i++) cancel(ids[i]);
    }

    function batchRequote(
        uint256[] memory ids,
        uint256[] memory payAmounts, address[] memory payTokens, uint256[] memory buyAmounts, address[] memory buyTokens
    ) external {
        require(ids.length == payAmounts.length, "Array lengths do not match");
        _requireLength(ids.length, payTokens, buyAmounts, buyTokens);
        for (uint256 i; i < ids.length; i++) {
            cancel(ids[i]);
            offer(payAmounts[i], payTokens[i], buyAmounts[i], buyTokens[i]);
        }
    }

    function sellAllAmount(address payToken, uint256 left, address buyToken, uint256 minBought)
        external
        nonReentrant
        returns (uint256 bought)
    {
        while (left > 0) {
            uint256 id = getBestOffer(buyToken, payToken);
            require(id != 0, "0 offerId");
            Offer storage o = _offer(id);
            if (left * o.payAmount < o.buyAmount) break;
            bool whole = left >= o.buyAmount;
            uint256 quantity = whole ? o.payAmount : _scale(left, o.payAmount, o.buyAmount);
            left = whole ? left - o.buyAmount : 0;
            bought += quantity;
            _fill(id, quantity);
        }
        require(bought >= minBought, "min_fill_amount isn't filled");
    }

    function buyAllAmount(address buyToken, uint256 left, address payToken, uint256 maxPaid)
        external
        nonReentrant
        returns (uint256 paid)
    {
        while (left > 0) {
            uint256 id = getBestOffer(buyToken, payToken);
            require(id != 0, "offerId == 0");
            Offer storage o = _offer(id);
            if (left * o.buyAmount < o.payAmount) break;
            bool whole = left >= o.payAmount;
            uint256 quantity = whole ? o.payAmount : left;
            paid += whole ? o.buyAmount : _scale(left, o.buyAmount, o.payAmount);
            left -= quantity;
            _fill(id, quantity);
        }
        require(paid <= maxPaid, "fill_amt exceeds max_fill_amount");
    }

    /// Fills `o` against the opposite side, leaving in it what is outstanding. It is sized by what it buys.
    function _match(Offer memory o, bool tolerant) private {
        for (uint256 id; (id = getBestOffer(o.buyToken, o.payToken)) != 0;) {
            Offer storage best = _offer(id);
            uint256 tolerance = tolerant ? best.buyAmount + o.buyAmount + o.payAmount + best.payAmount : 0;
            if (best.buyAmount * o.buyAmount > o.payAmount * best.payAmount + tolerance) return;

            uint256 quantity = best.payAmount < o.buyAmount ? best.payAmount : o.buyAmount;
            _fill(id, quantity);
            o.payAmount = (o.payAmount * (o.buyAmount - quantity)) / o.buyAmount;
            o.buyAmount -= quantity;
            if (o.payAmount == 0 || o.buyAmount == 0) return;
        }
    }

    function _rest(Offer memory o, uint256 hint) private returns (uint256 id) {
        require(o.payAmount <= type(uint128).max && o.buyAmount <= type(uint128).max);
        require(o.payToken != address(0) && o.buyToken != address(0) && o.payToken != o.buyToken);
        require(o.owner != address(0), "Zero owner address");
        require(o.recipient != address(0), "Zero recipient address");
        id = _insert(o, hint);
        o.payToken.pull(msg.sender, address(this), o.payAmount);
        emit emitOffer(
            bytes32(id), _pair(o), msg.sender, o.payToken, o.buyToken, uint128(o.payAmount), uint128(o.buyAmount)
        );
    }

    /// The caller takes `quantity` from one offer. The cost rounds down, and both fees come on top of it.
    function _fill(uint256 id, uint256 quantity) private {
        require(quantity <= type(uint128).max, "quantity is not an int");
        Offer memory o = _offer(id);
        uint256 cost = (quantity * o.buyAmount) / o.payAmount;
        require(cost > 0 && quantity <= o.payAmount);

        uint256 left = o.payAmount - quantity;
        _offer(id).payAmount = left;
        _offer(id).buyAmount = o.buyAmount - cost;

        if (makerFee > 0) _charge(id, o, _holder(o), (cost * makerFee) / FEE_UNIT);
        o.buyToken.pull(msg.sender, o.recipient, cost);
        o.payToken.push(msg.sender, quantity);
        emit emitTake(
            bytes32(id), _pair(o), _holder(o), msg.sender, o.payToken, o.buyToken, uint128(quantity), uint128(cost)
        );
        _charge(id, o, getFeeTo, (cost * getFeeBPS) / FEE_UNIT);

        if (left == 0) {
            _remove(id);
            emit emitDelete(bytes32(id), _pair(o), _holder(o));
        } else if (left < getMinSell[o.payToken]) {
            _refund(id);
        }
    }

    function _charge(uint256 id, Offer memory o, address to, uint256 fee) private {
        o.buyToken.pull(msg.sender, to, fee);
        emit emitFee(bytes32(id), msg.sender, to, _pair(o), o.buyToken, fee);
    }

    function _refund(uint256 id) private {
        Offer memory o = _offer(id);
        _remove(id);
        o.payToken.push(_holder(o), o.payAmount);
        emit emitCancel(
            bytes32(id), _pair(o), _holder(o), o.payToken, o.buyToken, uint128(o.payAmount), uint128(o.buyAmount)
        );
    }

    /// Offers from before the upgrade of Optimism's market have no owner. Here a test has to clear the field.
    function _holder(Offer memory o) private pure returns (address) {
        return o.owner == address(0) ? o.recipient : o.owner;
    }

    function _pair(Offer memory o) private pure returns (bytes32) {
        return keccak256(abi.encodePacked(o.payToken, o.buyToken));
    }

    function _requireLength(uint256 length, address[] memory a, uint256[] memory b, address[] memory c) private pure {
        require(a.length == length && b.length == length && c.length == length, "Array lengths do not match");
    }
}
