"""All that the pages show which can change without a bulletin of their own: by time, a doubt or another event."""

import hashlib
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple

from tsunami_feed.geo import Coast, places_of
from tsunami_feed.ledger import LedgerTree
from tsunami_feed.model import LAPSE, SEVERITIES, Entry, Event, Notice, grouped
from tsunami_feed.rules.effect import Alert, Board, Ending, Standing, board_at, counted, reaches_other_events
from tsunami_feed.rules.outgoing import ListedArea, listed_areas
from tsunami_feed.rules.trust import Doubt, of_uncancelled

RECENT_EVENTS = 8
SEARCHED_FOR_STATEMENTS = 60
ARRIVALS_KEPT = 128


class Surroundings(NamedTuple):
    """What an event's page is told of the world beyond its own bulletins."""

    now: datetime
    doubtful: bool = False
    alerts_elsewhere: bool = False


@dataclass(frozen=True)
class Situation:
    now: datetime
    board: Board = field(default_factory=Board)
    doubts: tuple[Doubt, ...] = ()
    doubt_changed: datetime | None = None  # when the site last began or ceased to doubt
    recent_events: frozenset[Event] = frozenset()  # whose pages must not reassure while there is an alert or a doubt
    recent_regions: frozenset[str] = frozenset()  # likewise; empty unless an alert is in effect

    areas: tuple[ListedArea, ...] = ()  # in effect, most severe first, and then the recent endings
    endings: tuple[Ending, ...] = ()  # of the last hours, newest first
    withdrawals: tuple[Entry, ...] = ()  # of the last 24 hours
    notice: Notice | None = None
    notice_changed: datetime | None = None  # when one last came or went
    evaluating: tuple[Entry, ...] = ()  # the statements that say an alert may yet follow, until the next word
    arrival_times: Callable[[Entry], Sequence[datetime]] = field(default=lambda _: (), compare=False)  # in order

    def areas_on(self, coast: Coast) -> list[ListedArea]:
        return [area for area in self.areas if coast.may_be_in(area.message.segment, area.entry.bulletin)]

    def is_in_doubt(self, coast: Coast) -> bool:
        everywhere = any(doubt.coasts is None for doubt in self.doubts)
        return everywhere or any(coast.may_be_in(each.segment, each.source.bulletin) for each in self.expired)

    @cached_property
    def doubted(self) -> bool | list[str]:
        """Whether every coast is in doubt, or else those that are."""
        coasts = sorted(coast for doubt in self.doubts for coast in doubt.coasts or [""])
        return any(doubt.coasts is None for doubt in self.doubts) or coasts or False

    @cached_property
    def passing(self) -> list[str]:
        """Names what is shown only for a while."""
        entries = (*self.withdrawals, *self.evaluating, *(ending.entry for ending in self.endings))
        notice = [repr(self.notice)] if self.notice else []
        return [*(area.message.identifier for area in self.areas), *(entry.identifier for entry in entries), *notice]

    @cached_property
    def edition(self) -> str:
        """Names what is in effect, so that a script can tell when two files disagree."""
        alerts = [(each.message.identifier, sorted(places_of(each.segment))) for each in self.board.alerts]
        return hashlib.sha256(repr((alerts, self.doubted, self.passing)).encode()).hexdigest()[:12]

    @cached_property
    def standings(self) -> list[Standing]:
        """Those in effect, or with an alert that has just run out."""
        return [standing for standing in self.board.standings if standing.in_effect or standing.expired]

    @property
    def active(self) -> list[Standing]:
        return self.board.active

    @cached_property
    def messages(self) -> list[Entry]:
        return [entry for standing in self.active for entry in standing.messages]

    @cached_property
    def expired(self) -> list[Alert]:
        return [alert for standing in self.standings for alert in standing.expired]

    def waves_due(self, standing: Standing) -> int:
        """How many of its arrival times have passed."""
        entries = {*standing.bulletins, *standing.messages} if standing.in_effect else ()
        return sum(bisect_right(self.arrival_times(entry), self.now) for entry in entries)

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
    """Follows one tree's situation, from the last days' bulletins and never from the archive."""

    def __init__(self, ledger: LedgerTree) -> None:
        self._ledger = ledger
        self._open: dict[Event, list[Entry]] = {}
        self._listed: dict[Event, Listed] = {}
        self._arrival_times = lru_cache(maxsize=ARRIVALS_KEPT)(self._load_arrival_times)
        self._amendments = 0
        self._asked_at = datetime.max.replace(tzinfo=UTC)
        self._asked_through = 0

    def situation(self, now: datetime, doubts: tuple[Doubt, ...] = ()) -> Situation:
        ledger = self._ledger
        self._fetch_what_is_new(now)
        board = board_at(now, chain(*self._open.values()))
        self._listed = self._listed_at(now, board)
        areas = [area for listed in self._listed.values() for area in listed.areas]
        endings = [ending for listed in self._listed.values() for ending in listed.endings]
        self._forget_what_is_over(now, board)
        return Situation(
            now=now,
            board=board,
            doubts=(*doubts, *of_uncancelled([alert for standing in board.standings for alert in standing.expired])),
            areas=tuple(sorted(areas, key=_most_severe_first)),
            endings=tuple(sorted(endings, key=lambda each: (each.time, each.entry.seq), reverse=True)),
            withdrawals=tuple(ledger.withdrawals(now - LAPSE)),
            recent_events=frozenset(ledger.newest_events(now - LAPSE, RECENT_EVENTS) if board.active or doubts else ()),
            recent_regions=ledger.regions_with_bulletins(now - LAPSE) if board.active else frozenset(),
            evaluating=self._evaluating(now),
            arrival_times=self._arrival_times,
        )

    def _load_arrival_times(self, entry: Entry) -> list[datetime]:
        sites = self._ledger.as_read(entry).sites
        times = [time for site in sites for time in (site.predicted_arrival, site.observed_arrival) if time]
        return sorted([*times, entry.said.earliest_arrival.time] if entry.said.earliest_arrival else times)

    def _evaluating(self, now: datetime) -> tuple[Entry, ...]:
        recent = self._ledger.newest_after(now - LAPSE, SEARCHED_FOR_STATEMENTS)
        if not any(entry.said.is_being_evaluated for entry in recent):
            return ()
        series = grouped(counted(recent), lambda entry: (entry.event, entry.audience)).values()
        last_words = (max(each, key=lambda entry: (entry.at, entry.language == "en", entry.seq)) for each in series)
        return tuple(entry for entry in last_words if entry.said.is_being_evaluated)

    def _fetch_what_is_new(self, now: datetime) -> None:
        ledger = self._ledger
        last_seq = ledger.last_seq()
        # The first time, or the clock has been set back, or a bulletin has been given another event or time.
        if now < self._asked_at or self._amendments != ledger.amendments:
            self._open = {}
            self._listed = {}
            changed = ledger.alert_events_since(now - 2 * LAPSE)
        else:
            changed = ledger.alert_events_after(self._asked_through)
        for event in changed:
            self._open |= grouped(ledger.around(event), lambda entry: entry.event)
        self._amendments = ledger.amendments
        self._asked_at = now
        self._asked_through = last_seq

    def _forget_what_is_over(self, now: datetime, board: Board) -> None:
        """An event that is over is not judged again until it has a new bulletin, unless it can bear on another."""
        still_open = {
            entry.event for each in board.standings if each.in_effect or each.expired for entry in each.entries
        }
        if still_open and any(reaches_other_events(entry.said) for entry in chain(*self._open.values())):
            still_open |= self._near_a_recent_event(now)
        self._open = {event: entries for event, entries in self._open.items() if event in still_open}

    def _near_a_recent_event(self, now: datetime) -> set[Event]:
        """All that a new start would fetch, or the two could sort a text into different series."""
        spans = {event: [entry.at for entry in entries] for event, entries in self._open.items()}
        since = min((min(times) for times in spans.values() if max(times) >= now - 2 * LAPSE), default=now)
        return {event for event, times in spans.items() if max(times) >= since - 2 * LAPSE}

    def _listed_at(self, now: datetime, board: Board) -> dict[Event, Listed]:
        by_event = {event: listed.left_at(now) for event, listed in self._listed.items()}
        by_event |= {event: Listed([], []) for event in self._open}
        for area in listed_areas(board, now):
            by_event[area.entry.event].areas.append(area)
        for ending in (each for standing in board.standings for each in standing.endings if now < each.shown_until):
            if not any(each.cancellation == ending for each in board.unmatched):
                by_event[ending.entry.event].endings.append(ending)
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
