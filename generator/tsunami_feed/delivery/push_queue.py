"""The messages that one receiver is owed: the authority's own first, and then the centres' in the ledger's order."""

from collections.abc import Callable, Iterator
from datetime import datetime
from functools import partial
from typing import Any, NamedTuple

from tsunami_feed import urls
from tsunami_feed.config import Config
from tsunami_feed.delivery.receivers import PushedMessage
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import AuthorityMessage, Clock, Entry, Purpose
from tsunami_feed.rules.coast import AuthorityAnswer
from tsunami_feed.rules.outgoing import LONGEST_LIFE, is_worth_pushing, time_left
from tsunami_feed.wording import AuthorityWords, page_words, words

# The keys under which a receiver's progress has the last seq of each series that it is done with.
OF_BULLETINS = "through"
OF_THE_AUTHORITY = "authority_through"


class OwedPush(NamedTuple):
    """One message in a receiver's queue."""

    series: str
    seq: int
    identifier: str
    path: str
    load: Callable[[], PushedMessage]


class PushQueue:
    def __init__(self, config: Config, ledger: Ledger, clock: Clock) -> None:
        self._config = config
        self._ledger = ledger
        self._clock = clock

    def progress_of_a_new_receiver(self) -> dict[str, Any]:
        """Notes which messages came before it."""
        last_bulletin, last_own = self._ledger.bulletins.last_seq(), self._ledger.authority.last_seq()
        return {"added_after": last_bulletin, "authority_added_after": last_own, OF_BULLETINS: 0}

    def owed(self, progress: dict[str, Any]) -> Iterator[OwedPush]:
        """Each is judged when its turn comes."""
        yield from self._of_the_authority(progress)
        bulletins = self._ledger.bulletins
        written = self._ledger.settings.get("written", 0)
        for entry in bulletins.live_between(progress[OF_BULLETINS], written, self._now() - LONGEST_LIFE):
            is_news = entry.seq > progress["added_after"]
            if is_worth_pushing(entry, bulletins.around(entry.event), self._now(), is_news=is_news):
                load = partial(self._of_a_bulletin, entry)
                yield OwedPush(OF_BULLETINS, entry.seq, entry.identifier, urls.cap(entry), load)

    def _of_the_authority(self, progress: dict[str, Any]) -> Iterator[OwedPush]:
        """A receiver that was added later is told only the alerts that are in effect."""
        for seq in self._ledger.settings.get("authority_listed", []) if self._config.authority else ():
            message = self._ledger.authority.message(seq)
            is_wanted = message.purpose is Purpose.ALERT or seq > progress.get("authority_added_after", 0)
            if seq > progress.get(OF_THE_AUTHORITY, 0) and is_wanted and self._now() < message.expires:
                load = partial(self._of_an_own_message, message)
                yield OwedPush(OF_THE_AUTHORITY, seq, message.identifier, urls.authority_cap(message), load)

    def _of_a_bulletin(self, entry: Entry) -> PushedMessage:
        return PushedMessage(
            identifier=entry.identifier,
            sent=entry.bulletin.issued,
            status=entry.status,
            title=words(entry.language).title(entry),
            point=entry.bulletin.origin.point,
            cap=self._ledger.bulletins.document(entry.seq, "cap"),
            cap_url=self._config.base_url + urls.cap(entry),
            time_left=time_left(entry, self._now()),
        )

    def _of_an_own_message(self, message: AuthorityMessage) -> PushedMessage:
        assert self._config.own_authority
        own = AuthorityWords(page_words(), AuthorityAnswer.of(self._config.own_authority))
        status = self._config.status
        return PushedMessage(
            identifier=message.identifier,
            sent=message.sent,
            status=status,
            title=own.say.marked(status, own.title(message, message.pieces)),
            point=None,
            cap=self._ledger.authority.cap(message),
            cap_url=self._config.base_url + urls.authority_cap(message),
            time_left=message.expires - self._now(),
        )

    def _now(self) -> datetime:
        return self._ledger.alert_time(self._clock, exercise=self._config.exercise)
