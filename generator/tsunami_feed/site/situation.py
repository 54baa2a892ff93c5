"""All that the pages show which can change without a bulletin of their own: by time, a doubt or another event."""

from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from tsunami_feed.ledger import Bulletins
from tsunami_feed.model import Entry, Event
from tsunami_feed.rules import LAPSE, Alert, Doubt, Standing, standings

RECENT_EVENTS = 8


class Backdrop(NamedTuple):
    """What an event's page is told of the world beyond its own bulletins."""

    now: datetime
    doubtful: bool
    alerts_elsewhere: bool


class Mark(NamedTuple):
    """Stands for a standing, in comparisons."""

    bulletins: tuple[int, ...]
    carried: tuple[tuple[int, tuple[str, ...]], ...]
    expired: int
    overdue: bool
    lapsed: bool


EventState = tuple[tuple[Mark, ...], bool, bool]


@dataclass(frozen=True)
class Situation:
    now: datetime
    standings: tuple[Standing, ...]  # in effect, or with a carried alert that has just expired
    doubts: tuple[Doubt, ...]
    doubt_changed: datetime | None  # when the site last began or ceased to doubt
    recent_events: frozenset[Event]  # whose pages must not reassure while there is an alert or a doubt
    recent_regions: frozenset[str]  # likewise; empty unless an alert is in effect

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
        """Those whose pages are not at rest. A page is stale when its state here changes."""
        marks: dict[Event, list[Mark]] = {event: [] for event in self.recent_events}
        for standing in self.standings:
            marks.setdefault(standing.entry.event, []).append(_mark(standing))
        return {event: (tuple(each), *self.backdrop(event)[1:]) for event, each in marks.items()}

    def backdrop(self, event: Event) -> Backdrop:
        if event not in self.recent_events:
            return Backdrop(self.now, False, False)
        return Backdrop(self.now, bool(self.doubts), any(standing.entry.event != event for standing in self.active))


class Lookout:
    """Follows one tree's situation. An event with nothing to show is left alone until it has a new bulletin."""

    def __init__(self, bulletins: Bulletins, test: bool) -> None:
        self._bulletins, self._test = bulletins, test
        self._open: dict[Event, list[Entry]] = {}
        self._joins = 0
        self._asked_at, self._asked_through = datetime.max.replace(tzinfo=UTC), 0

    def situation(self, now: datetime, doubts: tuple[Doubt, ...], doubt_changed: datetime | None = None) -> Situation:
        bulletins, test, last_seq = self._bulletins, self._test, self._bulletins.last_seq()
        # The first time, or the clock has been set back, or two events have become one.
        if now < self._asked_at or self._joins != bulletins.joins:
            self._joins = bulletins.joins
            self._open, changed = {}, bulletins.alert_events_since(test, now - 2 * LAPSE)
        else:
            changed = bulletins.alert_events_after(test, self._asked_through)
        self._open |= {event: bulletins.of_event(event) for event in changed}
        found = [each for each in standings(chain(*self._open.values()), now) if each.in_effect or each.expired]
        self._open = {standing.entry.event: self._open[standing.entry.event] for standing in found}
        self._asked_at, self._asked_through = now, last_seq
        is_active = any(standing.in_effect for standing in found)
        events = bulletins.newest_events(test, now - LAPSE, RECENT_EVENTS) if is_active or doubts else []
        regions = bulletins.coasts.regions_with_news(test, now - LAPSE) if is_active else frozenset()
        return Situation(now, tuple(found), doubts, doubt_changed, frozenset(events), regions)


def _mark(standing: Standing) -> Mark:
    carried = tuple((alert.source.seq, alert.segment.places) for alert in standing.carried)
    seqs = tuple(twin.seq for twin in standing.twins)
    return Mark(seqs, carried, len(standing.expired), standing.overdue, standing.lapsed)
