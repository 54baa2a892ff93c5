"""A message of the operator's own authority: the county or national office that orders people out and lets them back.

The ledger stores these as JSON, so a new field needs a default and an old one keeps its name.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum
from typing import NamedTuple

from tsunami_feed.model.ledger_entry import Entry, Reference
from tsunami_feed.model.levels import Level

LONGEST_AUTHORITY_ALERT = timedelta(days=7)


class Purpose(StrEnum):
    """What an authority's message does."""

    ALERT = "alert"
    ALL_CLEAR = "all-clear"
    WITHDRAWAL = "withdrawal"  # takes a mistake back, so what stood before it stands again
    # The rest come only from the authority's own CAP tool.
    PARTIAL_ALL_CLEAR = "partial all-clear"  # for less than a whole piece of the coast, or for an unknown area
    CANCELLATION = "cancellation"  # ends the messages that it references, and is no all-clear
    INFORMATION = "information"
    UNRANKED = "unranked"  # It may be an alert.


class Channel(StrEnum):
    """How an authority's message reached the publisher."""

    COMMAND = "command"  # We sign these, and no others.
    FEED = "feed"
    INBOX = "inbox"  # Anyone who can write a file there can name any sender.


class AuthorityText(NamedTuple):
    """The authority's own words in one language."""

    language: str
    instruction: str
    headline: str = ""  # only from its own CAP tool


@dataclass(frozen=True)
class AuthorityMessage:
    """One alert, all-clear or other word of the authority's."""

    purpose: Purpose
    sent: datetime
    expires: datetime
    texts: tuple[AuthorityText, ...] = ()
    pieces: frozenset[str] = frozenset()  # of the coast, as `Coast.pieces` has them
    level: Level | None = None  # of an alert
    evacuate: bool = False
    channel: Channel = Channel.COMMAND
    seq: int = 0  # the order of arrival, from 1
    identifier: str = ""
    sender: str = ""
    references: tuple[Reference, ...] = ()
    last_bulletin: int | None = None  # the seq of the newest that its author was shown
    restates: str = ""  # the identifier of the alert that it says again, after a withdrawal
    signed_as: int = 0  # its seq on the machine that signed it, if that differs
    # The rest are for a message from the authority's own CAP tool.
    areas: tuple[str, ...] = ()  # in its own words
    is_certain: bool = True  # false if its area could not be read, and may include the coast
    url: str = ""
    arrived_early: datetime | None = None  # its arrival, if it is dated later than that

    @property
    def at(self) -> datetime:
        """When it counts as given."""
        return self.arrived_early or self.sent

    @property
    def is_signed_here(self) -> bool:
        return self.channel is Channel.COMMAND

    @property
    def reference(self) -> Reference:
        return Reference(self.sender, self.identifier, self.sent, self.expires)

    @property
    def first_identifier(self) -> str:
        """The identifier that an alert shares with each message that says it again."""
        return self.restates or self.identifier

    def knew_of(self, entry: Entry) -> bool:
        """Whether its author can have known of a centre's bulletin."""
        return entry.had_come_by(self.at, self.last_bulletin)

    def refers_to(self, other: "AuthorityMessage") -> bool:
        return any(each.identifier == other.identifier for each in self.references)

    def text_in(self, language: str) -> AuthorityText:
        """Its words in that language, or else in English, or else the first that it has."""
        wanted = (each for choice in (language, "en") for each in self.texts if each.language == choice)
        return next(wanted, self.texts[0] if self.texts else AuthorityText(language, ""))
