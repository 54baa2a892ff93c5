"""A bulletin as it was accepted: what the ledger holds beside the TEX and CAP bytes.

The ledger stores these as JSON, so a new field needs a default and an old one keeps its name.
"""

from dataclasses import dataclass, fields, replace
from datetime import datetime, timedelta
from enum import StrEnum
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

from tsunami_feed.model.bulletin import Bulletin, Segment
from tsunami_feed.model.levels import Level, Threat
from tsunami_feed.model.products import Audience, product

GRACE = timedelta(minutes=60)  # from when an update is due until a message expires
LAPSE = timedelta(hours=24)  # without a bulletin, after which an alert is no longer shown
SAME_ISSUE = timedelta(minutes=2)  # by which the times of one bulletin's forms can differ
SEVERITIES = ("Extreme", "Severe", "Moderate", "Minor")
THREAT_SEVERITIES: dict[Threat | None, str] = {Threat.ABOVE_3_METERS: "Extreme", Threat.UP_TO_1_METER: "Moderate"}


class Status(StrEnum):
    ACTUAL = "Actual"
    EXERCISE = "Exercise"
    TEST = "Test"


class Fate(StrEnum):
    """Why a bulletin no longer stands."""

    WITHDRAWN = "withdrawn"
    CORRECTED = "corrected"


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
    source: str = ""  # the identifier of the bulletin whose words it has. Earlier releases did not note it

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
    """A bulletin as it was published, with its identifier and its place in the ledger."""

    seq: int  # the order of arrival, from 1
    bulletin: Bulletin  # as published: with the areas that it carries, and without its sites and long texts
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
    as_given: Bulletin | None = None  # what the centre said, if that is not what we published
    noted_id: str = ""  # the centre's event ID for a text, from another form of it that added nothing else
    corrects: bool | None = None  # Earlier releases did not note it.
    own_digest: str = ""  # of the sites and texts that it came with, if other forms' have been merged into them

    def area_identifier(self, number: int) -> str:
        return f"{self.identifier}-{_area_name(number)}"

    def had_come_by(self, at: datetime, last_seq: int | None) -> bool:
        """Whether it was there at a moment: by the last seq of that moment if that was noted, or else by its time."""
        return self.at <= at if last_seq is None else self.seq <= last_seq

    def in_event(self, event_id: str) -> "Entry":
        return replace(self, bulletin=replace(self.bulletin, event_id=event_id), as_given=self.said)

    @cached_property
    def said(self) -> Bulletin:
        """What the centre said in this one form. The rules read nothing else."""
        if self.shown_as is not self.status:
            return replace(self.bulletin, segments=self.own)
        if self.as_given:
            return self.as_given
        return self.bulletin if self.own == self.bulletin.segments else replace(self.bulletin, segments=self.own)

    @property
    def centre_id(self) -> str:
        """The event ID that the centre gave it, if we know one."""
        return self.noted_id if self.said.is_text else self.said.event_id

    @property
    def is_correction(self) -> bool:
        if self.corrects is not None:
            return self.corrects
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
        """The areas that it was published with, without those that it carries. Most severe first, and never empty."""
        if self.shown_as is not self.status:
            return (Segment(1, Level.INFORMATION, level_unknown=True),)
        return tuple(segment for segment in self.bulletin.segments if not segment.carried)

    def __hash__(self) -> int:
        return hash(self.identifier)

    def __eq__(self, other: object) -> bool:
        """The rules compare entries all the time, and most pairs are told by their seq."""
        if not isinstance(other, Entry) or self.seq != other.seq:
            return False
        return self is other or bool(_values_of(self) == _values_of(other))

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
            # It may be dated ahead of the clock, and no message expires before it is sent.
            return max(segment.carried.expires, self.bulletin.issued + timedelta(seconds=1))
        return self.bulletin.issued + GRACE + timedelta(minutes=self.bulletin.valid_minutes * segment.level.is_alert)

    @cached_property
    def order(self) -> tuple[datetime, int, tuple[int, ...], int, str]:
        """Sorts oldest first. A tie goes to the more severe, and never to the luck of arrival."""
        severity = tuple(-rank for rank in self.own[0].severity)
        return self.at, self.bulletin.number, severity, self.revision, self.bulletin.product


_values_of = attrgetter(*(each.name for each in fields(Entry)))
