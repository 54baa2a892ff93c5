"""All that the pages show which can change without a bulletin of their own: by time, a doubt or another event."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from tsunami_feed.model import Event
from tsunami_feed.rules import Alert, Doubt, Standing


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
    recent_events: frozenset[Event]  # whose pages must not reassure while there is an alert or a doubt
    recent_regions: frozenset[str]  # likewise; empty unless an alert is in effect

    @cached_property
    def active(self) -> list[Standing]:
        return [standing for standing in self.standings if standing.in_effect]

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


def _mark(standing: Standing) -> Mark:
    carried = tuple((alert.source.seq, alert.segment.places) for alert in standing.carried)
    seqs = tuple(twin.seq for twin in standing.twins)
    return Mark(seqs, carried, len(standing.expired), standing.overdue, standing.lapsed)
