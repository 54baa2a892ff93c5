"""A bulletin as it was accepted: what the ledger holds beside the TEX and CAP bytes.

The ledger stores these as JSON, so a new field needs a default and an old one keeps its name.
"""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from tsunami_feed.model.bulletin import Bulletin, Segment
from tsunami_feed.model.levels import Level, Threat
from tsunami_feed.model.products import Audience, product

GRACE = timedelta(minutes=60)  # from when an update is due until a message expires
SEVERITIES = ("Extreme", "Severe", "Moderate", "Minor")
THREAT_SEVERITIES: dict[Threat | None, str] = {Threat.ABOVE_3_METERS: "Extreme", Threat.UP_TO_1_METER: "Moderate"}


class Status(StrEnum):
    ACTUAL = "Actual"
    EXERCISE = "Exercise"
    TEST = "Test"


class Event(NamedTuple):
    """A test and a live event are never the same event, whatever their IDs."""

    test: bool
    id: str


def _area_name(number: int) -> str:
    return f"area-{number}"


class Reference(NamedTuple):
    sender: str
    identifier: str
    sent: datetime
    expires: datetime


@dataclass(frozen=True)
class AreaMessage:
    """A message with one level, published beside a bulletin's own."""

    number: int
    sender: str
    identifier: str
    audience: str
    edition: tuple[int, ...]  # the same for those that were sent together
    segment: Segment
    sent: datetime
    expires: datetime
    references: tuple[Reference, ...]
    listed_until: datetime  # if it is an ending

    @property
    def is_ending(self) -> bool:
        return self.segment.level is Level.CANCELLATION

    @property
    def severity(self) -> str:
        """In CAP's terms. For threats the mapping is ours: the centre gives none."""
        if self.segment.level is Level.THREAT:
            return THREAT_SEVERITIES.get(self.segment.threat, "Severe")
        return {Level.WARNING: "Extreme", Level.CANCELLATION: "Minor"}.get(self.segment.level, "Moderate")

    @property
    def reference(self) -> Reference:
        return Reference(self.sender, self.identifier, self.sent, self.expires)

    @property
    def name(self) -> str:
        """Of its file, and in the ledger."""
        return _area_name(self.number)

    def __hash__(self) -> int:
        return hash(self.identifier)

    def held_by(self, entry: "Entry") -> "AreaMessage":
        return replace(self, identifier=entry.area_identifier(self.number))


@dataclass(frozen=True)
class Entry:
    seq: int  # the order of arrival, from 1
    bulletin: Bulletin  # with the areas that it carries, and without its sites and long texts
    status: Status
    identifier: str
    sender: str
    profile: str
    revision: int  # 1, or more for a correction or a fuller form
    at: datetime  # when it counts as issued: its own time, or its arrival if that is far in the future
    event_folder: str
    observed: tuple[tuple[str, float], ...] = ()  # site names and wave heights in meters
    ipaws: tuple[int, ...] = ()  # the positions of the segments that have an IPAWS message
    completes: tuple[str, ...] = ()  # the identifiers of the lesser forms that it adds detail to, oldest first
    other_ids: tuple[str, ...] = ()  # the centre's own IDs, for an event that came under another
    arrived_early: datetime | None = None  # its arrival, if it is dated later than that
    areas: tuple[AreaMessage, ...] = ()
    withdraws: tuple[str, ...] = ()  # the identifiers that an operator's withdrawal takes back
    restates: tuple[str, ...] = ()  # the twins that it says again, after a withdrawal

    def area_identifier(self, number: int) -> str:
        return f"{self.identifier}-{_area_name(number)}"

    def in_event(self, event_id: str) -> "Entry":
        return replace(self, bulletin=replace(self.bulletin, event_id=event_id))

    @property
    def is_correction(self) -> bool:
        return self.revision > 1 + len(self.completes) and not self.is_notice

    @property
    def is_notice(self) -> bool:
        """A message of our own, after a withdrawal. It tells clients what is in effect, and has no say in that."""
        return bool(self.bulletin.withdrawal or self.restates)

    @property
    def is_real(self) -> bool:
        return self.status is Status.ACTUAL

    @property
    def test(self) -> bool:
        return self.status is Status.TEST

    @property
    def shown_as(self) -> Status:
        """A message signed as real keeps that status, even if today's rules see that it is a test."""
        return Status.TEST if self.status is Status.ACTUAL and self.bulletin.test_signs else self.status

    @cached_property
    def own(self) -> tuple[Segment, ...]:
        """What the centre said in this bulletin, most severe first. Never empty."""
        if self.shown_as is not self.status:
            return (Segment(1, Level.INFORMATION, level_unknown=True),)
        return tuple(segment for segment in self.bulletin.segments if not segment.carried)

    @cached_property
    def listed(self) -> dict[str, Level]:
        """The zones in its own lists, each with its most severe level."""
        return {zone: each.level for each in reversed(self.own) if each.has_zone_list for zone in each.zones}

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
        return self.effective != self.bulletin.issued

    @property
    def effective(self) -> datetime:
        """Some clients stay silent until then."""
        return self.arrived_early or self.at

    @property
    def update_due(self) -> datetime:
        return self.at + timedelta(minutes=self.bulletin.valid_minutes)

    def expiry(self, segment: Segment) -> datetime:
        if segment.carried:
            return segment.carried.expires
        return self.bulletin.issued + GRACE + timedelta(minutes=self.bulletin.valid_minutes * segment.level.is_alert)

    @cached_property
    def order(self) -> tuple[datetime, int, tuple[int, ...], int, str]:
        """Sorts oldest first. A tie goes to the more severe, and never to the luck of arrival."""
        severity = tuple(-rank for rank in self.own[0].severity)
        return self.at, self.bulletin.number, severity, self.revision, self.bulletin.product
