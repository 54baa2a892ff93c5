"""The order of an event's bulletins, whatever the order of their arrival: series, corrections and twins."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import reduce
from typing import TypeVar

from tsunami_feed.model import Entry, Level

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)
Twins = tuple[Entry, ...]  # the same bulletin under one or more products, in order of arrival


def counted(event: Sequence[Entry]) -> list[Entry]:
    """The centres' bulletins that have not been withdrawn."""
    withdrawn = {identifier for entry in event for identifier in entry.withdraws}
    return [entry for entry in event if not entry.is_notice and entry.identifier not in withdrawn]


def newest_first(thread: Iterable[Entry]) -> list[Twins]:
    """One audience's bulletins, as last corrected. In a product the number decides, and between them the time."""
    current = newest_revisions(thread)
    alike = grouped(current, lambda entry: entry.bulletin.number)
    stacks = [sorted(each, key=lambda entry: entry.bulletin.number) for each in grouped(current, series).values()]
    ordered: list[Twins] = []
    placed: set[int] = set()
    while stacks := list(filter(None, stacks)):
        entry = max(stacks, key=lambda stack: stack[-1].order).pop()
        if entry.seq not in placed:
            twins = [each for each in alike[entry.bulletin.number] if each is entry or are_twins(each, entry)]
            ordered.append(tuple(sorted((each for each in twins if each.seq not in placed), key=_arrival)))
            placed.update(each.seq for each in twins)
    return ordered


def is_statement(entry: Entry) -> bool:
    return all(segment.level is Level.INFORMATION for segment in entry.own)


def are_twins(one: Entry, other: Entry) -> bool:
    """The same bulletin under two products. Zones that disagree make them different, so that none is hidden."""
    return (
        one.bulletin.number == other.bulletin.number
        and series(one) != series(other)
        and (one.event, one.audience) == (other.event, other.audience)
        and _have_the_same_levels(one, other)
        and (one.listed == other.listed or not one.listed or not other.listed)
    )


def _have_the_same_levels(one: Entry, other: Entry) -> bool:
    """A text in words need not list the coasts where its twin's alert has ended."""
    in_words = any(each.bulletin.is_text and not each.listed for each in (one, other))
    ours, theirs = (
        {segment.severity for segment in each.own if segment.level.is_alert or not in_words} for each in (one, other)
    )
    return ours == theirs and one.own[0].level is other.own[0].level


def fullest_forms(entries: Sequence[Entry]) -> list[Entry]:
    completed = {identifier for entry in entries for identifier in entry.completes}
    return [entry for entry in entries if entry.identifier not in completed]


def preferred(twins: Iterable[Entry], language: str) -> Entry:
    """The twin to show: in the reader's language or else English, then with zones, then the first to arrive."""
    return min(twins, key=lambda twin: (twin.language != language, twin.language != "en", not twin.listed, twin.seq))


def twins_once(entries: Sequence[Entry], language: str) -> list[Entry]:
    def key(entry: Entry) -> object:
        return entry.event, entry.bulletin.number, entry.revision - len(entry.completes)

    entries = fullest_forms(entries)
    alike = grouped(entries, key)
    if len(alike) == len(entries):
        return list(entries)

    def is_shown(entry: Entry) -> bool:
        others = alike[key(entry)]
        return len(others) == 1 or preferred([entry, *(o for o in others if are_twins(entry, o))], language) is entry

    return list(filter(is_shown, entries))


def newest_revisions(entries: Iterable[Entry]) -> list[Entry]:
    revisions = grouped(sorted(entries, key=_arrival), number_in_series)
    return [reduce(newer_revision, versions) for versions in revisions.values()]


def newer_revision(held: Entry, arrived: Entry) -> Entry:
    """An original that arrives after its correction does not undo it."""
    return held if arrived.at < held.at and not held.misdated else arrived


def head_of_series(entry: Entry, event: Sequence[Entry]) -> Entry:
    """The highest number of an entry's product, in its newest revision."""
    current = newest_revisions(other for other in counted(event) if series(other) == series(entry))
    return max(current, key=lambda each: each.bulletin.number, default=entry)


def latest_of(event: Sequence[Entry], language: str) -> Entry:
    """The head of the product that spoke last, or its twin if that is in a better language for the reader."""
    event = counted(event) or event
    head = head_of_series(max(event, key=lambda entry: entry.order), event)
    translated = (each for each in event if each.language != head.language and are_twins(each, head))
    return preferred([head, *newest_revisions(translated)], language)


def series(entry: Entry) -> tuple[str, str]:
    """Bulletins are numbered within a centre's product."""
    return entry.bulletin.centre, entry.bulletin.product


def number_in_series(entry: Entry) -> tuple[str, str, int]:
    return entry.bulletin.centre, entry.bulletin.product, entry.bulletin.number


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return groups


def _arrival(entry: Entry) -> int:
    return entry.seq
