"""The board: every series as it stands now. Pages, feeds, messages and pushes all read it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from tsunami_feed.model import Entry, Segment, grouped
from tsunami_feed.rules.effect import second_opinion
from tsunami_feed.rules.effect.history import Ending, history_of
from tsunami_feed.rules.effect.islands import with_own_cancellations
from tsunami_feed.rules.effect.messages import counted, messages_of
from tsunami_feed.rules.effect.series import series_of
from tsunami_feed.rules.effect.standing import Alert, Standing, standing_at


class Unmatched(NamedTuple):
    """A cancellation that ended nothing, and an alert that it may have been meant for."""

    cancellation: Ending
    alert: Alert


@dataclass(frozen=True)
class Board:
    """What every series has in effect at one time."""

    standings: tuple[Standing, ...] = ()  # one for each series: most severe first, then newest
    faults: tuple[Alert, ...] = ()  # what the second opinion had to raise

    @cached_property
    def active(self) -> list[Standing]:
        return [standing for standing in self.standings if standing.in_effect]

    @cached_property
    def alerts(self) -> list[Alert]:
        """Most severe first."""
        return sorted((alert for each in self.active for alert in each.held), key=lambda alert: alert.segment.severity)

    @cached_property
    def expired(self) -> list[Alert]:
        """The alerts that ran out without a cancellation in the last 24 hours."""
        return [alert for standing in self.standings for alert in standing.expired]

    @cached_property
    def unmatched(self) -> list[Unmatched]:
        idle = (ending for standing in self.standings for ending in standing.endings if not ending.level)
        return [
            Unmatched(ending, alert)
            for ending in (idle if self.active else ())
            for alert in self.alerts
            if second_opinion.may_be_meant(ending.entry, ending.segment, alert.source, alert.segment)
        ]

    @cached_property
    def messages(self) -> dict[Entry, tuple[Segment, ...]]:
        """What a client must hold to know every alert, most severe first, each with its segments that stand."""
        held: dict[Entry, list[Segment]] = {}
        for standing in self.active:
            others = [each for each in standing.entry.own if not each.level.is_alert]
            for alert in standing.held:
                held.setdefault(alert.message, []).append(alert.segment)
            if others:
                held.setdefault(standing.restated or standing.entry, []).extend(others)
        return {entry: tuple(parts) for entry, parts in sorted(held.items(), key=lambda item: item[1][0].severity)}

    def of(self, entry: Entry) -> Standing:
        """The standing of its series."""
        return self._by_identifier[entry.identifier]

    def with_identifier(self, identifier: str) -> Standing | None:
        return self._by_identifier.get(identifier)

    @cached_property
    def _by_identifier(self) -> dict[str, Standing]:
        return {entry.identifier: standing for standing in self.standings for entry in standing.entries}


def board_at(now: datetime, entries: Iterable[Entry]) -> Board:
    """Pass every bulletin and notice of the events that matter, in any order."""
    entries = sorted(entries, key=lambda entry: entry.seq)
    bulletins = counted(entries)
    standings = list(_standings(now, entries, bulletins))
    faults = list(_faults(now, bulletins, standings))
    for fault in faults:
        standings = [_raised(each, fault) if fault.source in each.entries else each for each in standings]
    standings = with_own_cancellations(standings)
    standings.sort(key=lambda standing: (standing.entry.order, standing.entry.identifier), reverse=True)
    standings.sort(key=lambda standing: standing.segments[0].severity)
    return Board(tuple(standings), tuple(faults))


def _standings(now: datetime, entries: Sequence[Entry], bulletins: Sequence[Entry]) -> Iterator[Standing]:
    standing = set(bulletins)
    notices = [entry for entry in entries if entry.is_notice]
    for series in series_of(entries):
        identifiers = {entry.identifier for entry in series.entries}
        own_notices = [each for each in notices if not identifiers.isdisjoint(each.withdraws + each.restates)]
        restarts = [entry for entry in series.taken_over_by if entry in standing]
        history = history_of(messages_of(entry for entry in series.entries if entry in standing), restarts)
        yield standing_at(now, [*series.entries, *own_notices], history, next(iter(restarts), None))
    for notice in notices:
        if not (notice.withdraws or notice.restates):  # It bars a bulletin that never came.
            yield Standing((notice,), (notice,))


def _faults(now: datetime, bulletins: Sequence[Entry], standings: Sequence[Standing]) -> Iterator[Alert]:
    for key, own in grouped(bulletins, lambda entry: (entry.test, entry.audience)).items():
        shown = [a.segment for each in standings if (each.entry.test, each.entry.audience) == key for a in each.held]
        for entry, segment in second_opinion.put_too_low(own, shown, now):
            yield Alert(segment, entry, entry)


def _raised(standing: Standing, alert: Alert) -> Standing:
    return replace(standing, held=tuple(sorted([alert, *standing.held], key=lambda each: each.segment.severity)))
