"""All that the pages show which can change without a bulletin of their own: by time, a doubt or another event."""

import hashlib
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from tsunami_feed.ledger import LedgerTree
from tsunami_feed.model import SEVERITIES, Entry, Event
from tsunami_feed.rules import (
    LAPSE,
    Alert,
    Doubt,
    Ending,
    ListedArea,
    Standing,
    listed_areas,
    of_uncancelled,
    recent_endings,
    standings,
)

RECENT_EVENTS = 8


class Surroundings(NamedTuple):
    """What an event's page is told of the world beyond its own bulletins."""

    now: datetime
    doubtful: bool = False
    alerts_elsewhere: bool = False


class CarriedState(NamedTuple):
    seq: int
    places: tuple[str, ...]


class AlertState(NamedTuple):
    """As much of a standing as a page shows."""

    bulletins: tuple[int, ...]
    carried: tuple[CarriedState, ...]
    expired: int
    overdue: bool
    lapsed: bool


class EventState(NamedTuple):
    """An event's page is stale when this changes."""

    alerts: tuple[AlertState, ...]
    doubtful: bool
    alerts_elsewhere: bool


@dataclass(frozen=True)
class Situation:
    now: datetime
    standings: tuple[Standing, ...] = ()  # in effect, or with a carried alert that has just expired
    doubts: tuple[Doubt, ...] = ()
    doubt_changed: datetime | None = None  # when the site last began or ceased to doubt
    recent_events: frozenset[Event] = frozenset()  # whose pages must not reassure while there is an alert or a doubt
    recent_regions: frozenset[str] = frozenset()  # likewise; empty unless an alert is in effect

    areas: tuple[ListedArea, ...] = ()  # in effect, most severe first, and then the recent endings
    endings: tuple[Ending, ...] = ()  # of the last hours, newest first
    withdrawals: tuple[Entry, ...] = ()  # of the last 24 hours

    def doubts_for(self, coast: str) -> list[Doubt]:
        return [doubt for doubt in self.doubts if doubt.coasts is None or coast in doubt.coasts]

    @cached_property
    def doubted(self) -> bool | list[str]:
        """Whether every coast is in doubt, or else those that are."""
        coasts = sorted(coast for doubt in self.doubts for coast in doubt.coasts or [""])
        return any(doubt.coasts is None for doubt in self.doubts) or coasts or False

    @cached_property
    def passing(self) -> list[str]:
        """The identifiers of what is listed only for a while."""
        entries = (*self.withdrawals, *(ending.entry for ending in self.endings))
        return [*(area.message.identifier for area in self.areas), *(entry.identifier for entry in entries)]

    @cached_property
    def edition(self) -> str:
        """Names what is in effect, so that a script can tell when two files disagree."""
        alerts = [(each.message.identifier, each.segment.places) for s in self.active for each in s.alerts()]
        return hashlib.sha256(repr((alerts, self.doubted, self.passing)).encode()).hexdigest()[:12]

    @cached_property
    def active(self) -> list[Standing]:
        return [standing for standing in self.standings if standing.in_effect]

    @cached_property
    def messages(self) -> list[Entry]:
        return [entry for standing in self.active for entry in standing.messages]

    @cached_property
    def expired(self) -> list[Alert]:
        return [alert for standing in self.standings for alert in standing.expired]

    @cached_property
    def events(self) -> dict[Event, EventState]:
        """Those whose pages are not at rest."""
        alerts: dict[Event, list[AlertState]] = {event: [] for event in self.recent_events}
        for standing in self.standings:
            alerts.setdefault(standing.entry.event, []).append(_alert_state(standing))
        states = {}
        for event, own in alerts.items():
            around = self.surroundings(event)
            states[event] = EventState(tuple(own), around.doubtful, around.alerts_elsewhere)
        return states

    def surroundings(self, event: Event) -> Surroundings:
        if event not in self.recent_events:
            return Surroundings(self.now)
        alerts_elsewhere = any(standing.entry.event != event for standing in self.active)
        return Surroundings(self.now, self.doubted is True, alerts_elsewhere)


class Listed(NamedTuple):
    """What one event has in the feed of areas, and among the recent endings."""

    areas: list[ListedArea]
    endings: list[Ending]

    def left_at(self, now: datetime) -> "Listed":
        """For an event that is over, which time can only take from."""
        return Listed(
            [area for area in self.areas if now < area.message.listed_until],
            [ending for ending in self.endings if now < ending.shown_until],
        )


class SituationTracker:
    """Follows one tree's situation. An event that is over is not judged again until it has a new bulletin."""

    def __init__(self, ledger: LedgerTree) -> None:
        self._ledger = ledger
        self._open: dict[Event, list[Entry]] = {}
        self._listed: dict[Event, Listed] = {}
        self._joins = 0
        self._asked_at = datetime.max.replace(tzinfo=UTC)
        self._asked_through = 0

    def situation(self, now: datetime, doubts: tuple[Doubt, ...] = ()) -> Situation:
        ledger = self._ledger
        last_seq = ledger.last_seq()
        # The first time, or the clock has been set back, or two events have become one.
        if now < self._asked_at or self._joins != ledger.joins:
            self._open = {}
            self._listed = {}
            changed = ledger.alert_events_since(now - 2 * LAPSE)
        else:
            changed = ledger.alert_events_after(self._asked_through)
        self._open |= {event: ledger.of_event(event) for event in changed}
        found = [each for each in standings(chain(*self._open.values()), now) if each.in_effect or each.expired]
        self._listed = self._listed_at(now, found)
        areas = [area for listed in self._listed.values() for area in listed.areas]
        endings = [ending for listed in self._listed.values() for ending in listed.endings]
        still_open = {standing.entry.event for standing in found}
        self._open = {event: entries for event, entries in self._open.items() if event in still_open}
        self._joins = ledger.joins
        self._asked_at = now
        self._asked_through = last_seq

        is_active = any(standing.in_effect for standing in found)
        return Situation(
            now=now,
            standings=tuple(found),
            doubts=(*doubts, *of_uncancelled([alert for standing in found for alert in standing.expired])),
            areas=tuple(sorted(areas, key=_most_severe_first)),
            endings=tuple(sorted(endings, key=lambda each: (each.time, each.entry.seq), reverse=True)),
            withdrawals=tuple(ledger.withdrawals(now - LAPSE)),
            recent_events=frozenset(ledger.newest_events(now - LAPSE, RECENT_EVENTS) if is_active or doubts else ()),
            recent_regions=ledger.regions_with_bulletins(now - LAPSE) if is_active else frozenset(),
        )

    def _listed_at(self, now: datetime, found: list[Standing]) -> dict[Event, Listed]:
        by_event = {event: listed.left_at(now) for event, listed in self._listed.items()}
        for event, entries in self._open.items():
            active = [standing for standing in found if standing.in_effect and standing.entry.event == event]
            by_event[event] = Listed([*listed_areas(entries, active, now)], [*recent_endings(entries, active, now)])
        return {event: listed for event, listed in by_event.items() if listed.areas or listed.endings}


def _most_severe_first(area: ListedArea) -> tuple[object, ...]:
    message = area.message
    return (
        message.is_ending,
        SEVERITIES.index(message.severity),
        message.segment.severity,
        -message.sent.timestamp(),
        message.identifier,
    )


def _alert_state(standing: Standing) -> AlertState:
    return AlertState(
        bulletins=tuple(entry.seq for entry in standing.messages),
        carried=tuple(CarriedState(alert.source.seq, alert.segment.places) for alert in standing.carried),
        expired=len(standing.expired),
        overdue=standing.overdue,
        lapsed=standing.lapsed,
    )
