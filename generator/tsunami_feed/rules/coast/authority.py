"""The operator's own authority, and its share of a coast's answer. These are stored, so a new field goes last."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple, Self

from tsunami_feed.geo import Coast
from tsunami_feed.model import AuthorityMessage, Level
from tsunami_feed.rules.coast.endings import How


class Authority(NamedTuple):
    """The office that orders people off its coast, and lets them back."""

    name: str
    coast: Coast
    gives_all_clear: bool = True
    sender: str = ""
    oid: str = ""  # under which its messages are numbered, if it is in WMO's register


class AuthorityPart(NamedTuple):
    """One of the authority's messages, with the pieces of the coast for which no later one has replaced it."""

    message: AuthorityMessage
    pieces: frozenset[str]
    ended: How | None = None
    ended_at: datetime | None = None
    is_running_out: bool = False

    @property
    def level(self) -> Level:
        return self.message.level or Level.INFORMATION

    @property
    def order(self) -> tuple[int, bool, bool, float]:
        """Sorts the most pressing first."""
        message = self.message
        return self.level.rank, not message.is_certain, not message.evacuate, -message.at.timestamp()


class AuthorityAnswer(NamedTuple):
    """What the authority has said that a coast is told. On a site without one it is empty."""

    name: str = ""
    coast_name: str = ""
    pieces: frozenset[str] = frozenset()  # all of its own coast's, once there is anything to tell
    alerts: tuple[AuthorityPart, ...] = ()  # most pressing first
    all_clears: tuple[AuthorityPart, ...] = ()  # newest first, like the rest
    overtaken: tuple[AuthorityPart, ...] = ()  # its all-clears that later news has ended, or that were withdrawn
    ended: tuple[AuthorityPart, ...] = ()  # its alerts that were cancelled or withdrawn lately
    ran_out: tuple[AuthorityPart, ...] = ()
    unranked: tuple[AuthorityPart, ...] = ()
    information: tuple[AuthorityPart, ...] = ()
    awaited: frozenset[str] = frozenset()  # the pieces that wait for its all-clear after a centre's cancellation

    @classmethod
    def of(cls, authority: Authority) -> Self:
        """For an authority that has said nothing."""
        return cls(authority.name, authority.coast.name, authority.coast.pieces)

    @property
    def standing(self) -> tuple[AuthorityPart, ...]:
        """Its messages that are in effect."""
        return *self.alerts, *self.unranked, *self.all_clears, *self.information

    @property
    def all_parts(self) -> tuple[AuthorityPart, ...]:
        return *self.standing, *self.overtaken, *self.ended, *self.ran_out

    @property
    def cleared(self) -> frozenset[str]:
        """The pieces that have its all-clear."""
        return pieces_of(self.all_clears)

    @property
    def has_cleared_it_all(self) -> bool:
        return bool(self.all_clears) and self.cleared >= self.pieces

    @property
    def has_anything_to_tell(self) -> bool:
        return bool(self.all_parts or self.awaited)

    @property
    def rank(self) -> int:
        """That of its gravest alert, or of information if it has none."""
        return min((part.level.rank for part in self.alerts), default=Level.INFORMATION.rank)


NOTHING_SAID = AuthorityAnswer()


def pieces_of(parts: Iterable[AuthorityPart]) -> frozenset[str]:
    return frozenset(piece for part in parts for piece in part.pieces)
