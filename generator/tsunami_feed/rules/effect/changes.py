"""What one bulletin did to its own series' levels, place by place. A coast's changes are in `rules/coast/`."""

from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from tsunami_feed import geo
from tsunami_feed.model import UNTIL_CANCELLED, Entry, Level, Segment, grouped
from tsunami_feed.rules.effect.history import NOTHING_YET, Claim, State, after, history_of, with_what_it_ends
from tsunami_feed.rules.effect.messages import Message, corrects, counted, message_of, messages_of
from tsunami_feed.rules.listing import preferred


class ChangeKind(StrEnum):
    UPGRADED = "upgraded"
    ADDED = "added"
    DOWNGRADED = "downgraded"
    CANCELLED = "cancelled"
    CARRIED = "carried"
    UNLISTED = "unlisted"


class LevelChange(NamedTuple):
    kind: ChangeKind
    segment: Segment  # the places that changed, at their new level, or at the old one if they are no longer listed
    before: Segment | None
    whole: bool = True  # An operator's older template asks. A segment is now always cut down to what changed.


class News(NamedTuple):
    """What one bulletin changed."""

    previous: Entry  # the bulletin that its readers had before it
    changes: list[LevelChange]


def level_changes(before: Sequence[Segment], now: Sequence[Segment]) -> list[LevelChange]:
    """Both are most severe first. `now` may hold cancellations and information too, which say what a place fell to."""
    return sorted(_changes(before, now), key=lambda change: list(ChangeKind).index(change.kind))


def news_in(entry: Entry, event: Sequence[Entry]) -> News | None:
    """Nothing for a first bulletin. Its twins have no say, so that its page does not depend on which have come."""
    if len(event) == 1:  # Most events are one statement.
        return None
    messages = messages_of(each for each in counted(event) if each.audience == entry.audience)
    position = next((index for index, each in enumerate(messages) if entry in each.entries), None)
    if position is None:
        return None
    earlier = [NOTHING_YET, *history_of(messages[:position])][-1]
    corrected = tuple(old for old in messages[position].entries if corrects(entry, old))
    previous = _previous(entry, [*messages[:position], *([message_of(corrected)] if corrected else [])])
    if not previous:
        return None
    before = after(earlier, message_of(corrected)) if corrected else earlier
    completed = tuple(old for old in messages[position].entries if old.identifier in entry.completes)
    now = after(earlier, message_of((*corrected, *completed, entry)))
    return News(previous, level_changes(_alerts(before, entry), [*_alerts(now, entry), *_the_rest(now)]))


def _previous(entry: Entry, earlier: list[Message]) -> Entry | None:
    """A statement does not come between an alert and its sequel."""
    previous = None
    for message in earlier:
        own_product = [twin for twin in message.twins if twin.said.product == entry.said.product]
        twin = preferred(own_product or message.twins, entry.language)
        if not (previous and twin.said.is_statement and previous.said.levels & UNTIL_CANCELLED):
            previous = twin
    return previous


def _alerts(state: State, at_the_time_of: Entry) -> list[Segment]:
    live = (claim for claim in state.claims if not claim.expires or at_the_time_of.at < claim.expires)
    return sorted(map(Claim.as_segment, live), key=lambda segment: segment.severity)


def _the_rest(state: State) -> list[Segment]:
    areas = state.message.areas if state.message else ()
    return [with_what_it_ends(segment, state.ended) for _, segment in areas if not segment.level.is_alert]


def _changes(before: Sequence[Segment], now: Sequence[Segment]) -> Iterator[LevelChange]:
    held = {place: old for old in reversed(before) for place in _keys(old)}
    told: set[str] = set()
    for segment in now:
        places = _keys(segment) - told
        if segment.carried and places:
            yield LevelChange(ChangeKind.CARRIED, segment, segment)
        elif segment.level is Level.CANCELLATION:
            yield LevelChange(
                ChangeKind.CANCELLED, segment, next((held[each] for each in sorted(places & held.keys())), None)
            )
        else:
            for alike in grouped(sorted(places), lambda place: place in held and held[place].rank).values():
                old = held.get(alike[0])
                if kind := _kind(old, segment):
                    yield LevelChange(kind, geo.cut_down(segment, set(alike)), old)
        told |= places
    for old in before:
        if gone := _keys(old) - told:
            yield LevelChange(ChangeKind.UNLISTED, geo.cut_down(old, gone), old)
        told |= gone


def _keys(segment: Segment) -> frozenset[str]:
    """An unknown area can be told from another only by its words."""
    return geo.places_of(segment) or frozenset({f"unknown: {segment.area}"})


def _kind(old: Segment | None, new: Segment) -> ChangeKind | None:
    if not old:
        return ChangeKind.ADDED if new.level.is_alert else None
    if new.rank == old.rank:
        return None
    return ChangeKind.UPGRADED if new.rank < old.rank else ChangeKind.DOWNGRADED
