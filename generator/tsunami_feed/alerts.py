"""What is in effect. Every page, feed and reference takes its answer from here."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import reduce
from typing import TypeVar

from tsunami_feed.bulletin import Segment
from tsunami_feed.entry import Entry
from tsunami_feed.levels import UNTIL_CANCELLED, Level

LAPSE = timedelta(hours=24)
K = TypeVar("K", bound=Hashable)


@dataclass(frozen=True)
class Standing:
    """The last word to one audience about one event."""

    twins: tuple[Entry, ...]  # the same bulletin under one or more products, in order of arrival
    overdue: bool
    lapsed: bool  # an alert that was never cancelled, with no bulletin for 24 hours

    @property
    def entry(self) -> Entry:
        return preferred(self.twins, "en")

    @property
    def level(self) -> Level:
        return self.twins[0].bulletin.level

    @property
    def in_effect(self) -> bool:
        return self.level.is_alert and not self.lapsed

    def in_language(self, language: str) -> Entry:
        return preferred(self.twins, language)


def in_effect(entries: Iterable[Entry], now: datetime) -> list[Standing]:
    """The alerts in effect, most severe first. Pass every entry of each event that matters, in any order."""
    return [standing for standing in standings(entries, now) if standing.in_effect]


def standings(entries: Iterable[Entry], now: datetime) -> list[Standing]:
    """One for each event and audience, whether or not it is an alert: most severe first, then newest."""
    found = []
    for thread in grouped(entries, lambda entry: (entry.event, entry.audience)).values():
        twins = last_word(thread)
        is_alert = twins[0].bulletin.level.is_alert
        overdue = is_alert and now > max(twin.update_due for twin in twins)
        lapsed = is_alert and now - max(entry.at for entry in thread) >= LAPSE
        found.append(Standing(twins, overdue, lapsed))
    found.sort(key=lambda standing: (standing.entry.order, standing.entry.identifier), reverse=True)
    return sorted(found, key=lambda standing: standing.entry.bulletin.segments[0].severity)


def last_word(thread: Sequence[Entry]) -> tuple[Entry, ...]:
    """The bulletin that stands among those to one audience about one event, and its twins."""
    current = newest_revisions(thread)
    statement = _latest(entry for entry in current if is_statement(entry))
    decision = _latest(entry for entry in current if not is_statement(entry))
    if decision and statement and not decision.bulletin.levels & UNTIL_CANCELLED:
        word = _latest([decision, statement])
    else:
        word = decision or statement
    assert word
    return tuple(sorted((entry for entry in current if entry is word or are_twins(entry, word)), key=_arrival))


def replaced_by(entry: Entry, published: Sequence[Entry]) -> list[Entry]:
    """The messages that a new one refers to, oldest first. Clients drop these, so no live alert is among them."""
    thread = [other for other in published if (other.event, other.audience) == (entry.event, entry.audience)]
    still_standing = {twin.seq for twin in last_word([*thread, entry])}

    def is_replaced(other: Entry) -> bool:
        if number_in_series(other) == number_in_series(entry):
            return _newer_revision(other, entry) is entry
        if are_twins(entry, other) or other.seq in still_standing:
            return False
        if is_statement(entry) and other.bulletin.levels & UNTIL_CANCELLED:
            return False
        if series(other) == series(entry):
            return other.bulletin.number < entry.bulletin.number and (other.misdated or other.at <= entry.at)
        return other.order < entry.order

    return sorted(filter(is_replaced, thread), key=lambda other: other.order)


def alert_segments(entry: Entry) -> list[Segment]:
    return [segment for segment in entry.bulletin.segments if segment.level.is_alert]


def is_statement(entry: Entry) -> bool:
    return entry.bulletin.levels == {Level.INFORMATION}


def are_twins(one: Entry, other: Entry) -> bool:
    """The same bulletin under two products. Zones that disagree make them different, so that none is hidden."""
    a, b = one.bulletin, other.bulletin
    return (
        a.number == b.number
        and series(one) != series(other)
        and (one.event, one.audience) == (other.event, other.audience)
        and {segment.severity for segment in a.segments} == {segment.severity for segment in b.segments}
        and (a.zone_levels == b.zone_levels or not a.zone_levels or not b.zone_levels)
    )


def preferred(twins: Iterable[Entry], language: str) -> Entry:
    """The twin to show: in the reader's language, then with zones, then the first to arrive."""
    return min(twins, key=lambda twin: (twin.language != language, not twin.bulletin.zone_levels, twin.seq))


def twins_once(entries: Sequence[Entry], language: str) -> list[Entry]:
    alike = grouped(entries, lambda entry: (entry.event, entry.bulletin.number, entry.revision))
    if len(alike) == len(entries):
        return list(entries)

    def is_shown(entry: Entry) -> bool:
        others = alike[entry.event, entry.bulletin.number, entry.revision]
        return len(others) == 1 or preferred([entry, *(o for o in others if are_twins(entry, o))], language) is entry

    return list(filter(is_shown, entries))


def newest_revisions(entries: Iterable[Entry]) -> list[Entry]:
    revisions = grouped(sorted(entries, key=_arrival), number_in_series)
    return [reduce(_newer_revision, versions) for versions in revisions.values()]


def head_of_series(entry: Entry, event: Iterable[Entry]) -> Entry:
    """The highest number of an entry's product, in its newest revision."""
    return _latest(newest_revisions(other for other in event if series(other) == series(entry))) or entry


def series(entry: Entry) -> tuple[str, str]:
    """Bulletins are numbered within a centre's product."""
    return entry.bulletin.centre, entry.bulletin.product


def number_in_series(entry: Entry) -> tuple[str, str, int]:
    return entry.bulletin.centre, entry.bulletin.product, entry.bulletin.number


def grouped(entries: Iterable[Entry], key: Callable[[Entry], K]) -> dict[K, list[Entry]]:
    groups = defaultdict(list)
    for entry in entries:
        groups[key(entry)].append(entry)
    return groups


def _latest(entries: Iterable[Entry]) -> Entry | None:
    heads = (max(numbers, key=lambda entry: entry.bulletin.number) for numbers in grouped(entries, series).values())
    return max(heads, key=lambda entry: entry.order, default=None)


def _newer_revision(held: Entry, arrived: Entry) -> Entry:
    """An original that arrives after its correction does not undo it."""
    return held if arrived.at < held.at and not held.misdated else arrived


def _arrival(entry: Entry) -> int:
    return entry.seq
