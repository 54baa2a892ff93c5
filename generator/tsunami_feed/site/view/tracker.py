"""Follows one tree's situation as bulletins come and time passes."""

from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from itertools import chain
from typing import NamedTuple

from tsunami_feed.ledger import LedgerTree
from tsunami_feed.model import LAPSE, LONGEST_AUTHORITY_ALERT, SEVERITIES, Entry, Event, grouped
from tsunami_feed.rules.coast import Authority, being_evaluated, is_remembered, recent_endings
from tsunami_feed.rules.effect import Board, Ending, board_at, reaches_other_events
from tsunami_feed.rules.outgoing import ListedArea, listed_areas
from tsunami_feed.rules.trust import Doubt, of_uncancelled
from tsunami_feed.site.view.situation import Situation
from tsunami_feed.site.view.whole_bulletins import WholeBulletins

RECENT_EVENTS = 8
SEARCHED_FOR_STATEMENTS = 60


class Listed(NamedTuple):
    """What one event has in the feed of areas, and among the recent endings."""

    areas: list[ListedArea]
    endings: list[Ending]

    def left_at(self, now: datetime) -> "Listed":
        """For an event that is over, which time can only take from."""
        return Listed(
            [area for area in self.areas if now < area.message.listed_until],
            [ending for ending in self.endings if is_remembered(ending, now)],
        )


class SituationTracker:
    """Follows one tree's situation, from the last days' bulletins and never from the archive."""

    def __init__(
        self, ledger: LedgerTree, bulletins: WholeBulletins | None = None, authority: Authority | None = None
    ) -> None:
        """With the pages' own `bulletins`, no bulletin's sites are loaded twice."""
        self._authority = None if ledger.test else authority
        self._ledger = ledger
        self._bulletins = bulletins or WholeBulletins(ledger)
        self._open: dict[Event, list[Entry]] = {}
        self._listed: dict[Event, Listed] = {}
        self._amendments = 0
        self._asked_at = datetime.max.replace(tzinfo=UTC)
        self._asked_through = 0

    def situation(self, now: datetime, doubts: tuple[Doubt, ...] = (), unstored: Sequence[Entry] = ()) -> Situation:
        """`unstored` count as if the ledger had them. A tracker that is given any must not be asked again."""
        ledger = self._ledger
        self._fetch_what_is_new(now)
        if unstored:
            stored = chain(*self._open.values(), *(ledger.around(entry.event) for entry in unstored))
            self._open = grouped(_with(unstored, stored), lambda entry: entry.event)
        new = [entry for entry in unstored if entry.at > now - LAPSE]
        recent = _with(new, ledger.newest_after(now - LAPSE, SEARCHED_FOR_STATEMENTS))
        board = board_at(now, chain(*self._open.values()))
        self._listed = self._listed_at(now, board)
        areas = [area for listed in self._listed.values() for area in listed.areas]
        endings = [ending for listed in self._listed.values() for ending in listed.endings]
        self._forget_what_is_over(now, board)
        spoken = ledger.authority.since(now - LONGEST_AUTHORITY_ALERT - 2 * LAPSE) if self._authority else []
        unexpired = [message for message in spoken if now < message.expires]
        history = self.history(min(now, *(each.at for each in unexpired))) if unexpired else ()
        has_news = board.active or doubts or unexpired
        return Situation(
            now=now,
            board=board,
            doubts=(*doubts, *of_uncancelled(board.expired)),
            areas=tuple(sorted(areas, key=_most_severe_first)),
            endings=tuple(sorted(endings, key=lambda each: (each.time, each.entry.seq), reverse=True)),
            withdrawals=(*(entry for entry in new if entry.bulletin.withdrawal), *ledger.withdrawals(now - LAPSE)),
            recent_events=frozenset(ledger.newest_events(now - LAPSE, RECENT_EVENTS) if has_news else ()),
            recent_regions=ledger.regions_with_bulletins(now - LAPSE) if board.active else frozenset(),
            recent=tuple(recent),
            evaluating=being_evaluated(recent),
            sites_of=self._bulletins.sites_on_coasts,
            arrival_times=self._bulletins.arrival_times,
            coasts_with_times=self._bulletins.coasts_with_times,
            authority=self._authority,
            authority_messages=tuple(spoken),
            history=tuple(_with(new, history)),
            last_unreadable=ledger.authority.last_unreadable() if self._authority else None,
        )

    def history(self, spoken_at: datetime) -> tuple[Entry, ...]:
        """The bulletins that show what has changed since the operator spoke then."""
        return tuple(self._ledger.all_since(spoken_at - LAPSE))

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
        for ending in recent_endings(board, now):
            by_event[ending.entry.event].endings.append(ending)
        return {event: listed for event, listed in by_event.items() if listed.areas or listed.endings}


def _with(unstored: Sequence[Entry], stored: Iterable[Entry]) -> list[Entry]:
    """Both in one list. An unstored entry takes the place of its stored version."""
    return list({entry.seq: entry for entry in (*stored, *unstored)}.values())


def _most_severe_first(area: ListedArea) -> tuple[object, ...]:
    message = area.message
    return (
        message.is_ending,
        SEVERITIES.index(message.severity),
        message.segment.severity,
        -message.sent.timestamp(),
        message.identifier,
    )
