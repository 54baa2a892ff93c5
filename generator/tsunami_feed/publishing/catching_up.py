"""Takes a handover into the ledger, so that this publisher goes on from just where the other one is.

A bulletin that we signed while standing by was never public. It makes way for the other's, and is then tried again.
"""

import logging
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from tsunami_feed import urls
from tsunami_feed.delivery import Handover
from tsunami_feed.ledger import BulletinCopy, Ledger, Spoken
from tsunami_feed.model import Clock, Event
from tsunami_feed.publishing.withdrawals import WaitingWithdrawals

log = logging.getLogger(__name__)

# Words that have not been public for longer than this would come as a surprise, to the officer too.
UNPUBLISHED_WORDS_LAST = timedelta(minutes=10)


@dataclass
class CatchingUp:
    """The steps that take one handover in. Each can be taken again after a crash."""

    handover: Handover
    ledger: Ledger
    waiting: WaitingWithdrawals
    clock: Clock

    def take_the_bulletins(self, make_way: Callable[[int], None] | None) -> set[Event]:
        """Returns the events that have changed. Without `make_way`, every bulletin of ours stays.

        `make_way` is given the seq of the last that stays, just before the later ones are removed.
        """
        bulletins = self.ledger.bulletins
        in_common, copies = self._without_those_held()
        in_the_way = [bulletins.entry(seq) for seq in range(in_common + 1, bulletins.last_seq() + 1)] if copies else []
        if in_the_way and make_way:
            self.waiting.add_for_another_try(bulletins.document(entry.seq, "tex") for entry in in_the_way)
            make_way(in_common)
        elif in_the_way:
            log.warning(
                "%s: its bulletins differ from ours, which may be public too, so ours stay", self.handover.source
            )
            copies = []
        if copies:
            theirs = (BulletinCopy.unpacked(each).accepted(self.handover.source) for each in copies)
            bulletins.replace_after(in_common, theirs)
            self.ledger.authority.message.cache_clear()
            log.info("%s: took in %d bulletins that were signed without us", self.handover.source, len(copies))
        self.ledger.uploads.shared(self.handover.source).in_common = in_common + len(copies)
        return {entry.event for entry in in_the_way} if copies else set()

    def take_the_words(self) -> None:
        words, authority = self.handover.words, self.ledger.authority
        withdrawals = (tex.encode("latin-1") for tex in words.withdrawals)
        self.waiting.add_for_another_try(tex for tex in withdrawals if not self.ledger.bulletins.with_tex(tex))
        notices = [each | {"last_bulletin": self._if_in_common(each["last_bulletin"])} for each in words.notices]
        self.ledger.notices.merge(notices, words.notices_replaced_at)
        if words.last_unreadable:
            authority.note_unreadable(datetime.fromisoformat(words.last_unreadable), self.clock.now())
        new = [each for each in self.handover.messages if not authority.holds(each.message)]
        authority.add([self._as_ours(each, seq) for seq, each in enumerate(new, start=authority.last_seq() + 1)])
        for each in new:
            log.info("%s: took in the authority's message %s", self.handover.source, each.message.identifier)

    def drop_unpublished_words(self) -> list[str]:
        """Removes the old words that were given here and never reached the target. Returns the paths of their files."""
        words = self.handover.words
        too_old = self.clock.now() - UNPUBLISHED_WORDS_LAST
        listed = {(each["at"], each["text"]) for each in words.notices}
        for notice in self.ledger.notices.given_here():
            if notice.at < too_old and (notice.at.timestamp(), notice.text) not in listed:
                log.warning("the notice of %s never became public, and is dropped", notice.at)
                self.ledger.notices.remove(notice)
        identifiers = {each["message"]["identifier"] for each in words.messages}
        given = self.ledger.authority.given_here()
        unpublished = [each for each in given if each.identifier not in identifiers and each.at < too_old]
        dropped = [each for each in unpublished if self.clock.now() < each.expires]
        for message in dropped:
            log.error("%s never became public, and is dropped. Give it again if it still holds", message.identifier)
            self.ledger.authority.remove(message)
        return list(map(urls.authority_cap, dropped))

    def _without_those_held(self) -> tuple[int, list[bytes]]:
        """The ledger may have changed since they were fetched."""
        in_common, copies = self.handover.in_common, self.handover.copies
        ours = self.ledger.copies.fingerprint
        for position, copy in enumerate(map(BulletinCopy.unpacked, copies)):
            if copy.fingerprint != ours(copy.seq):
                return (copy.seq - 1, copies[position:]) if copy.follows == ours(copy.seq - 1) else (0, [])
        return in_common + len(copies), []

    def _as_ours(self, spoken: Spoken, seq: int) -> Spoken:
        message = spoken.message
        signed_as = message.signed_as or message.seq
        last_bulletin = self._if_in_common(message.last_bulletin)
        ours = replace(message, seq=seq, signed_as=0 if signed_as == seq else signed_as, last_bulletin=last_bulletin)
        return spoken._replace(message=ours)

    def _if_in_common(self, seq: int | None) -> int | None:
        """A later seq may mean another bulletin here, which the author of an all-clear never saw."""
        return seq if seq is not None and seq <= self.ledger.uploads.shared(self.handover.source).in_common else None
