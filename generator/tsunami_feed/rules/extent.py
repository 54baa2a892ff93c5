"""The places of a segment that can be compared with another's, and the segments that are made from it."""

from collections.abc import Iterable, Set
from dataclasses import replace

from tsunami_feed.geo import names_in, place_named
from tsunami_feed.model import Level, Segment, Threat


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


def may_overlap(one: Segment, other: Segment) -> bool:
    """An area in words may overlap any."""
    ours = exact_places(one)
    theirs = exact_places(other)
    return not ours or not theirs or not ours.isdisjoint(theirs)


def comparable_severity(segment: Segment) -> tuple[int, int]:
    """A bulletin's forms have different words for a threat without a height."""
    if segment.threat is Threat.UNDETERMINED:
        return replace(segment, threat=Threat.POTENTIAL).severity
    return segment.severity


def cut_down(segment: Segment, places: Set[str]) -> Segment:
    """The centre's words for a whole area would be wrong for a part of it."""
    if places == exact_places(segment):
        return segment
    zones = tuple(zone for zone in segment.zones if zone in places)
    names = () if zones else tuple(name for name in names_in(segment) if place_key(name) in places)
    return replace(segment, zones=zones, zone_names=names, ugc="", region_name="", stretches=(), headline="")


def cancellation_of(alert: Segment) -> Segment:
    """Its area, without its advice."""
    cancellation = Segment(alert.position, Level.CANCELLATION, zones=alert.zones, has_zone_list=alert.has_zone_list)
    if alert.carried and not alert.carried.whole:
        return cancellation  # Its words are for more than is left of it.
    if alert.threat:
        return replace(cancellation, zone_names=names_in(alert), stretches=alert.stretches)
    return replace(cancellation, region_name=alert.region_name, zone_names=alert.zone_names, stretches=alert.stretches)


def numbered_after(others: Iterable[Segment], segments: Iterable[Segment]) -> list[Segment]:
    first_free = max((segment.position for segment in others), default=0) + 1
    return [replace(segment, position=position) for position, segment in enumerate(segments, start=first_free)]
