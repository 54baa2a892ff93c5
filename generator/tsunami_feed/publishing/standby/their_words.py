"""Takes another publisher's withdrawals, notices and authority's messages into the ledger."""

import heapq
import logging
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from tsunami_feed import urls
from tsunami_feed.delivery import Handover
from tsunami_feed.ledger import Ledger, Spoken
from tsunami_feed.model import AuthorityMessage, Clock, Notice, Purpose
from tsunami_feed.publishing.withdrawals import WaitingWithdrawals

log = logging.getLogger(__name__)

# Words that have not been public for longer than this would come as a surprise, to the officer too.
UNPUBLISHED_WORDS_LAST = timedelta(minutes=10)


@dataclass
class TheirWords:
    """The words in one handover, whose bulletins have been taken in. Each step can be taken again after a crash."""

    handover: Handover
    ledger: Ledger
    waiting: WaitingWithdrawals
    clock: Clock

    def drop_unpublished(self) -> list[str]:
        """Removes the words that were given here, never reached the target, and have been overtaken.

        Returns the paths of their files.
        """
        while notice := self._notice_to_drop():
            log.warning("the notice of %s never became public, and is dropped", notice.at)
            self.ledger.notices.remove(notice)
        listed = {each["message"]["identifier"] for each in self.handover.words.messages}
        given = (each for each in self.ledger.authority.given_here() if self.clock.now() < each.expires)
        unpublished = (each for each in given if each.identifier not in listed)
        if dropped := [each for each in unpublished if self._is_overtaken(each) or self._is_stale(each.at)]:
            self.ledger.authority.add([], in_place_of=dropped)
        for message in dropped:
            log.error("%s never became public, and is dropped. Give it again if it still holds", message.identifier)
        return list(map(urls.authority_cap, dropped))

    def take(self) -> None:
        words = self.handover.words
        withdrawals = (tex.encode("latin-1") for tex in words.withdrawals)
        self.waiting.add_for_another_try(tex for tex in withdrawals if not self.ledger.bulletins.with_tex(tex))
        notices = [each | {"last_bulletin": self._if_in_common(each["last_bulletin"])} for each in words.notices]
        self.ledger.notices.merge(notices, words.notices_replaced_at)
        if words.last_unreadable:
            self.ledger.authority.note_unreadable(datetime.fromisoformat(words.last_unreadable), self.clock.now())
        if new := self._new_messages():
            self._take_the_messages(new)

    def _notice_to_drop(self) -> Notice | None:
        """One that the other has replaced is left to be marked so, since it may well have been public."""
        words = self.handover.words
        listed = {(each["at"], each["text"]) for each in words.notices}
        for notice in self.ledger.notices.given_here():
            at = notice.at.timestamp()
            is_unpublished = (at, notice.text) not in listed and at > words.notices_replaced_at
            if is_unpublished and (self._is_stale(notice.at) or any(at < theirs for theirs, _ in listed)):
                return notice
        return None

    def _is_overtaken(self, ours: AuthorityMessage) -> bool:
        """By a command on the other machine that its author did not see. An alert stands if it is the later."""
        unseen = (each.message for each in self._new_messages() if each.message.is_signed_here)
        return any(ours.purpose is not Purpose.ALERT or ours.at <= theirs.at for theirs in unseen)

    def _is_stale(self, given_at: datetime) -> bool:
        return self.handover.is_a_take_over and self.clock.now() - given_at > UNPUBLISHED_WORDS_LAST

    def _new_messages(self) -> list[Spoken]:
        return [each for each in self.handover.messages if not self.ledger.authority.holds(each.message)]

    def _take_the_messages(self, new: list[Spoken]) -> None:
        """A command overrides all that is before it in the ledger. So our own later messages go behind the new ones."""
        authority = self.ledger.authority
        later = [authority.as_spoken(each) for each in authority.since(new[0].message.at + timedelta(seconds=1))]
        theirs = [each._replace(message=self._as_known_here(each.message)) for each in new]
        in_order = heapq.merge(theirs, later, key=lambda each: each.message.at)
        numbered = [_with_seq(each, seq) for seq, each in enumerate(in_order, start=authority.last_seq() + 1)]
        authority.add(numbered, in_place_of=[each.message for each in later])
        for each in new:
            log.info("%s: took in the authority's message %s", self.handover.source, each.message.identifier)

    def _as_known_here(self, message: AuthorityMessage) -> AuthorityMessage:
        return replace(message, last_bulletin=self._if_in_common(message.last_bulletin))

    def _if_in_common(self, seq: int | None) -> int | None:
        """A later seq may mean another bulletin here, which the author of an all-clear never saw."""
        return seq if seq is not None and seq <= self.ledger.uploads.shared(self.handover.source).in_common else None


def _with_seq(spoken: Spoken, seq: int) -> Spoken:
    """The message at another place in the ledger. It keeps its address."""
    signed_as = spoken.message.signed_as or spoken.message.seq
    return spoken._replace(message=replace(spoken.message, seq=seq, signed_as=0 if signed_as == seq else signed_as))
