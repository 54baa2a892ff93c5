"""A bulletin as it was accepted: what the ledger holds beside the TEX and CAP bytes.

The ledger stores these as JSON, so a new field needs a default and an old one keeps its name.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from tsunami_feed.bulletin import Bulletin
from tsunami_feed.products import Audience, product


class Status(StrEnum):
    ACTUAL = "Actual"
    EXERCISE = "Exercise"
    TEST = "Test"


class Event(NamedTuple):
    """A test and a live event are never the same event, whatever their IDs."""

    test: bool
    id: str


@dataclass(frozen=True)
class Entry:
    seq: int  # the order of arrival, from 1
    bulletin: Bulletin  # without its sites and long texts, which lists do not need
    status: Status
    identifier: str
    sender: str
    profile: str
    revision: int  # 1, or more for a correction
    at: datetime  # when it counts as issued: its own time, or its arrival if that is far in the future
    event_folder: str
    observed: tuple[tuple[str, float], ...] = ()  # site names and wave heights in meters
    ipaws: tuple[int, ...] = ()  # the positions of the segments that have an IPAWS message

    @property
    def test(self) -> bool:
        return self.status is Status.TEST

    def __hash__(self) -> int:
        return hash(self.identifier)

    @cached_property
    def event(self) -> Event:
        return Event(self.test, self.bulletin.event_id)

    @cached_property
    def audience(self) -> Audience:
        return product(self.bulletin.product).audience

    @cached_property
    def language(self) -> str:
        return product(self.bulletin.product).language

    @property
    def misdated(self) -> bool:
        return self.at != self.bulletin.issued

    @property
    def update_due(self) -> datetime:
        return self.at + timedelta(minutes=self.bulletin.valid_minutes)

    @cached_property
    def order(self) -> tuple[datetime, int, tuple[int, ...], int, str]:
        """Sorts oldest first. A tie goes to the more severe, and never to the luck of arrival."""
        severity = tuple(-rank for rank in self.bulletin.segments[0].severity)
        return self.at, self.bulletin.number, severity, self.revision, self.bulletin.product
