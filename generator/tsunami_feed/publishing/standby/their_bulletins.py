"""Takes another publisher's bulletins into the ledger, so that this one goes on under the same identifiers.

A bulletin that we signed while standing by was never public. It makes way for the other's, and is then tried again.
"""

import logging
from collections.abc import Callable

from tsunami_feed.delivery import Handover
from tsunami_feed.ledger import BulletinCopy, Ledger
from tsunami_feed.model import Entry

log = logging.getLogger(__name__)


def take_their_bulletins(handover: Handover, ledger: Ledger, make_way: Callable[[list[Entry]], None] | None) -> range:
    """Returns the seqs of those taken.

    `make_way` is given our own last bulletins, just before they are removed. Without it, all of ours stay.
    """
    bulletins = ledger.bulletins
    in_common, copies = _without_those_held(handover, ledger)
    in_the_way = range(in_common + 1, bulletins.last_seq() + 1) if copies else ()
    if in_the_way and make_way:
        make_way(list(map(bulletins.entry, in_the_way)))
    elif in_the_way:
        log.warning("%s: its bulletins differ from ours, which may be public too, so ours stay", handover.source)
        copies = []
    if copies:
        bulletins.replace_after(in_common, (BulletinCopy.unpacked(each).accepted(handover.source) for each in copies))
        log.info("%s: took in the bulletins that were signed without us (%d)", handover.source, len(copies))
    ledger.uploads.shared(handover.source).in_common = in_common + len(copies)
    return range(in_common + 1, in_common + len(copies) + 1)


def _without_those_held(handover: Handover, ledger: Ledger) -> tuple[int, list[bytes]]:
    """The seq of the last in common, and the copies after it. The ledger may have changed since they were fetched."""
    ours = ledger.copies.fingerprint
    for position, copy in enumerate(map(BulletinCopy.unpacked, handover.copies)):
        if copy.fingerprint != ours(copy.seq):
            return (copy.seq - 1, handover.copies[position:]) if copy.follows == ours(copy.seq - 1) else (0, [])
    return handover.in_common + len(handover.copies), []
