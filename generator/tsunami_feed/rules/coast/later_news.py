"""What the centres have said of a coast since its operator spoke. An old word must not be read as an answer to that."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from tsunami_feed import geo
from tsunami_feed.geo import Coast, Spot, Spots
from tsunami_feed.model import LAPSE, Audience, Entry, Event, Level, Segment
from tsunami_feed.rules.coast.answer import gravity

KnewOf = Callable[[Entry], bool]


class Mention(NamedTuple):
    """One bulletin's word that an alert or a threat names the coast, or may include it."""

    entry: Entry
    segment: Segment
    is_a_rise: bool  # It is new, higher or wider than what its own series had said.
    is_the_gravest: bool  # on the coast at that time


class Alerted(NamedTuple):
    """How one series last left one spot."""

    segment: Segment
    at: datetime


def later_bulletins(history: Sequence[Entry], knew_of: KnewOf) -> list[Entry]:
    """Those that the speaker cannot have known of, without any that were out of date when they came."""
    last_known = {_series(entry): entry.at for entry in _in_order(history) if knew_of(entry)}
    return [each for each in history if not knew_of(each) and each.at >= last_known.get(_series(each), each.at)]


def later_mentions(coast: Coast, history: Sequence[Entry], knew_of: KnewOf) -> list[Mention]:
    """Each alert and threat for the coast in those bulletins, also if it has ended since."""
    later = set(later_bulletins(history, knew_of))
    return [mention for mention in _mentions(coast, history) if mention.entry in later] if later else []


def _mentions(coast: Coast, history: Sequence[Entry]) -> Iterator[Mention]:
    alerted: dict[tuple[Event, Audience], dict[Spot, Alerted]] = {}
    for entry in _in_order(history):
        before = alerted.get(_series(entry), {})
        standing = [each.segment for spots in alerted.values() for each in spots.values() if entry.at < each.at + LAPSE]
        touching = [(segment, spots) for segment in entry.own if (spots := _spots_under(coast, segment, entry))]
        for segment, spots in touching:
            if segment.level.is_alert:
                is_the_gravest = all(_weight(segment) <= _weight(other) for other in standing)
                yield Mention(entry, segment, _is_a_rise(segment, spots, before), is_the_gravest)
        alerted[_series(entry)] = _after(entry, touching, before)


def _spots_under(coast: Coast, segment: Segment, entry: Entry) -> Spots:
    """A threat that names a place which we do not know may be for any country that it serves."""
    bulletin = entry.bulletin
    if spots := coast.share_of(segment, bulletin):
        return spots
    served = geo.countries_served_by(bulletin) if geo.unknown_names_in(segment, bulletin) else frozenset()
    return frozenset(Spot(code, is_certain=False) for code in coast.lies_on & served)


def _is_a_rise(segment: Segment, spots: Spots, before: dict[Spot, Alerted]) -> bool:
    as_high = {spot for spot, alerted in before.items() if alerted.segment.rank <= segment.rank}
    return any(spot not in as_high and spot._replace(is_certain=True) not in as_high for spot in spots)


def _after(entry: Entry, touching: list[tuple[Segment, Spots]], before: dict[Spot, Alerted]) -> dict[Spot, Alerted]:
    """A threat lasts only while each whole bulletin repeats it. The other levels last until they are named again."""
    is_whole = not (entry.said.is_cut or entry.own[0].level_unknown)
    after = {spot: each for spot, each in before.items() if each.segment.level is not Level.THREAT or not is_whole}
    for segment, spots in reversed(touching):
        if segment.level.is_alert:
            after |= dict.fromkeys(spots, Alerted(segment, entry.at))
        elif segment.level is Level.CANCELLATION:
            ended = geo.overlapping(frozenset(after), spots)
            after = {spot: each for spot, each in after.items() if spot not in ended}
    return after


def _weight(alert: Segment) -> tuple[int, int]:
    """Sorts the gravest first. A threat adds nothing to an alert that it only equals."""
    return gravity(alert).rank, alert.level.rank


def _in_order(history: Sequence[Entry]) -> list[Entry]:
    return sorted(history, key=lambda entry: (entry.at, entry.bulletin.number, entry.seq))


def _series(entry: Entry) -> tuple[Event, Audience]:
    return entry.event, entry.audience
