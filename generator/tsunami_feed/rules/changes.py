"""What a bulletin changed, compared with the one before it."""

from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from tsunami_feed.model import UNTIL_CANCELLED, Bulletin, Entry, Level, Segment
from tsunami_feed.rules import sequence
from tsunami_feed.rules.alerts import last_word
from tsunami_feed.rules.carrying import leaves_other_zones


class Kind(StrEnum):
    UPGRADED = "upgraded"
    ADDED = "added"
    DOWNGRADED = "downgraded"
    CANCELLED = "cancelled"
    CARRIED = "carried"
    UNLISTED = "unlisted"


class Change(NamedTuple):
    kind: Kind
    segment: Segment  # the earlier one, if it is no longer listed
    before: Segment | None
    whole: bool  # false if only part of the segment's area changed


def predecessors(event: Sequence[Entry]) -> dict[int, Entry]:
    """For each entry's seq, the bulletin that its readers had before it."""
    found: dict[int, Entry] = {}
    event = sequence.counted(event)
    for series in sequence.grouped(event, sequence.series).values():
        series.sort(key=lambda entry: (entry.bulletin.number, entry.at, entry.revision))
        first = series[0]
        earlier = [
            other
            for other in event
            if other.audience == first.audience and other.order < first.order
            if sequence.series(other) != sequence.series(first) and not sequence.are_twins(other, first)
        ]
        last = last_word(earlier)[0] if earlier else None
        for entry in series:
            # A fuller form is no change from the lesser one.
            if previous := found.get(last.seq) if last and entry.completes else last:
                found[entry.seq] = previous
            if not (last and sequence.is_statement(entry) and last.bulletin.levels & UNTIL_CANCELLED):
                last = entry
    return found


def changes_between(before: Bulletin, after: Bulletin) -> list[Change]:
    return sorted(_changes(before, after), key=lambda change: list(Kind).index(change.kind))


def revised_magnitude(before: Bulletin, after: Bulletin) -> float | None:
    """The earlier magnitude, if it has been revised."""
    old = before.origin.magnitude
    new = after.origin.magnitude
    return old if new and old != new else None


def _changes(before: Bulletin, after: Bulletin) -> Iterator[Change]:
    by_code = bool(before.zone_levels and after.zone_levels)

    def places(segment: Segment) -> set[str]:
        return set((by_code and segment.zones) or segment.zone_names or [segment.area])

    held = {place: old for old in reversed(before.segments) if old.level.is_alert for place in places(old)}
    for segment in after.segments:
        if segment.carried:
            yield Change(Kind.CARRIED, segment, segment, whole=True)
        elif segment.level is Level.CANCELLATION:
            yield Change(Kind.CANCELLED, segment, None, whole=True)
        elif segment.level.is_alert:
            earlier = {old.severity if old else None: old for old in map(held.get, sorted(places(segment)))}
            earlier_differ = (old for severity, old in earlier.items() if severity != segment.severity)
            yield from (Change(_kind(old, segment), segment, old, whole=len(earlier) == 1) for old in earlier_differ)
    if after.levels == {Level.INFORMATION} and (before.levels & UNTIL_CANCELLED or after.segments[0].level_unknown):
        return
    listed = set().union(*(places(segment) for segment in after.segments if segment.level is not Level.INFORMATION))
    for old in before.segments:
        if old.level.is_alert and places(old) - listed:
            # Not carried in the message itself if it had expired, or if it reached us later.
            stays = old.level in UNTIL_CANCELLED and leaves_other_zones(after)
            yield Change(Kind.CARRIED if stays else Kind.UNLISTED, old, old, whole=places(old).isdisjoint(listed))


def _kind(old: Segment | None, new: Segment) -> Kind:
    if not old:
        return Kind.ADDED
    return Kind.UPGRADED if new.severity < old.severity else Kind.DOWNGRADED
