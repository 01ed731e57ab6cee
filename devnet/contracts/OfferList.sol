// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// Resting offers: one linked list for each side of each pair, best price first.
///
/// Anvil hashes every storage slot ever touched, in every block, and keeps a copy for each recent block. So an offer
/// sits in a seat that a later offer reuses, and what outlives it is packed many to a slot. The gas is the same.
abstract contract OfferList {
    struct Offer {
        uint256 payAmount;
        address payToken;
        uint256 buyAmount;
        address buyToken;
        address recipient;
        uint64 timestamp;
        address owner;
        uint256 better;
        uint256 worse;
    }

    struct Side {
        uint256 best;
        uint256 count;
    }

    uint256 private constant MAX_IDS = 2 ** 32;

    uint256 public last_offer_id;

    /// Seat 0 stays empty, so that a dead id reads as zeros.
    mapping(uint16 => Offer) private seats;
    uint16[MAX_IDS] private seatOf;
    uint16[] private freeSeats;
    uint16 private seatCount;
    /// The better (high half) and worse neighbour that an offer had when it left the list.
    uint64[MAX_IDS] private lastNeighbours;
    mapping(address payToken => mapping(address buyToken => Side)) private sides;

    function getBestOffer(address sellToken, address buyToken) public view returns (uint256) {
        return sides[sellToken][buyToken].best;
    }

    function getOfferCount(address sellToken, address buyToken) external view returns (uint256) {
        return sides[sellToken][buyToken].count;
    }

    function getWorseOffer(uint256 id) external view returns (uint256) {
        return isActive(id) ? _offer(id).worse : uint32(_lastNeighbours(id));
    }

    function getBetterOffer(uint256 id) external view returns (uint256) {
        return isActive(id) ? _offer(id).better : _lastNeighbours(id) >> 32;
    }

    function isActive(uint256 id) public view returns (bool) {
        return id < MAX_IDS && seatOf[id] != 0;
    }

    function getOffer(uint256 id) external view returns (uint256, address, uint256, address) {
        Offer storage o = _offer(id);
        return (o.payAmount, o.payToken, o.buyAmount, o.buyToken);
    }

    function offers(uint256 id) external view returns (uint256, address, uint256, address, address, uint64, address) {
        Offer storage o = _offer(id);
        return (o.payAmount, o.payToken, o.buyAmount, o.buyToken, o.recipient, o.timestamp, o.owner);
    }

    function getOwner(uint256 id) external view returns (address) {
        return _offer(id).owner;
    }

    function getRecipient(uint256 id) external view returns (address) {
        return _offer(id).recipient;
    }

    function _offer(uint256 id) internal view returns (Offer storage) {
        return seats[id < MAX_IDS ? seatOf[id] : 0];
    }

    function _insert(Offer memory o, uint256 hint) internal returns (uint256 id) {
        id = ++last_offer_id;
        (o.better, o.worse) = _findPlace(o, hint);

        Side storage side = sides[o.payToken][o.buyToken];
        if (o.better == 0) side.best = id;
        else _offer(o.better).worse = id;
        if (o.worse != 0) _offer(o.worse).better = id;
        side.count++;

        uint16 seat = _takeSeat();
        seatOf[id] = seat;
        seats[seat] = o;
    }

    function _remove(uint256 id) internal {
        Offer storage o = _offer(id);
        (uint256 better, uint256 worse) = (o.better, o.worse);

        Side storage side = sides[o.payToken][o.buyToken];
        if (better == 0) side.best = worse;
        else _offer(better).worse = worse;
        if (worse != 0) _offer(worse).better = better;
        side.count--;

        if (better != 0 || worse != 0) lastNeighbours[id] = uint64((better << 32) | worse);
        freeSeats.push(seatOf[id]);
        delete seats[seatOf[id]];
        delete seatOf[id];
    }

    /// Walks from the hint, if that is a live offer of the same side, and else from the best offer.
    function _findPlace(Offer memory o, uint256 hint) private view returns (uint256 better, uint256 worse) {
        Offer storage near = _offer(hint);
        if (near.payToken != o.payToken || near.buyToken != o.buyToken) {
            worse = getBestOffer(o.payToken, o.buyToken);
        } else if (_beats(o, near)) {
            (better, worse) = (near.better, hint);
            while (better != 0 && _beats(o, _offer(better))) (better, worse) = (_offer(better).better, better);
            return (better, worse);
        } else {
            (better, worse) = (hint, near.worse);
        }
        while (worse != 0 && !_beats(o, _offer(worse))) (better, worse) = (worse, _offer(worse).worse);
    }

    function _beats(Offer memory o, Offer storage other) private view returns (bool) {
        return o.buyAmount * other.payAmount < other.buyAmount * o.payAmount;
    }

    function _takeSeat() private returns (uint16 seat) {
        if (freeSeats.length == 0) return ++seatCount;
        seat = freeSeats[freeSeats.length - 1];
        freeSeats.pop();
    }

    function _lastNeighbours(uint256 id) private view returns (uint64) {
        return id < MAX_IDS ? lastNeighbours[id] : 0;
    }
}
