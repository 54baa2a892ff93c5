"""The places of a segment that can be compared with another's, and a segment for only some of them."""

from collections.abc import Iterable, Set
from dataclasses import replace

from tsunami_feed.geo import names_in, place_named
from tsunami_feed.model import Level, Segment


def place_key(name: str) -> str:
    """Bulletins spell a place in several ways."""
    place = place_named(name)
    return place.name if place else name.upper().strip(". ")


def exact_places(segment: Segment) -> frozenset[str]:
    """Its zones, or the places that it names. None for a stretch of coast that is given in words."""
    if segment.zones:
        return frozenset(segment.zones)
    names = names_in(segment)
    are_places = segment.threat or all(map(place_named, names))
    return frozenset(map(place_key, names)) if are_places else frozenset()


def exact_places_of(segments: Iterable[Segment]) -> frozenset[str]:
    return frozenset().union(*map(exact_places, segments))


def can_tell_what_is_left(old: Segment, alerts: Iterable[Segment]) -> bool:
    """Only if each alert gives its area in the same way. Words, names and zones may all mean the same coast."""
    return all(exact_places(each) and bool(each.zones) == bool(old.zones) for each in alerts)


def cut_down(segment: Segment, places: Set[str], level: Level | None = None) -> Segment:
    """The centre's words for a whole area would be wrong for a part of it, and its advice for another level."""
    if level:
        is_part = segment.carried and not segment.carried.whole
        segment = Segment(
            segment.position,
            level,
            region_name="" if is_part or segment.threat else segment.region_name,
            zone_names=() if is_part else names_in(segment) if segment.threat else segment.zone_names,
            stretches=() if is_part else segment.stretches,
            zones=segment.zones,
            has_zone_list=segment.has_zone_list,
        )
    if places == exact_places(segment):
        return segment
    zones = tuple(zone for zone in segment.zones if zone in places)
    names = () if zones else tuple(name for name in names_in(segment) if place_key(name) in places)
    return replace(segment, zones=zones, zone_names=names, ugc="", region_name="", stretches=(), headline="")
