"""An area laid over the coasts: each of its places with the coast that it is on, and whether that is certain."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from tsunami_feed.geo.areas import cut_down, places_of
from tsunami_feed.geo.countries import ocean_of, place_named
from tsunami_feed.geo.places import Place, PlaceName
from tsunami_feed.geo.regions import REGIONS, named_by, reached_by
from tsunami_feed.geo.sections import SECTION_OF
from tsunami_feed.model import Bulletin, Segment


class Spot(NamedTuple):
    """One place on one coast. It is the unit in which a coast's alerts are compared."""

    coast: str  # a region or a country; empty for a place that has no page
    place: str = ""  # empty for anywhere on that coast
    is_certain: bool = True


Spots = frozenset[Spot]
NO_PLACE_YET = Spot("", "", is_certain=False)


def spots_of(segment: Segment, bulletin: Bulletin) -> Spots:
    """Every spot that a segment names or may take in. It is never empty."""
    return _spots(places_of(segment), named_by(segment), reached_by(segment, bulletin))


def overlapping(spots: Spots, others: Spots) -> Spots:
    """Those of the first spots that overlap one of the others."""
    places = {(each.coast, each.place) for each in others}
    coasts = {each.coast for each in others}
    return frozenset(
        spot
        for spot in spots
        if (spot.coast, spot.place) in places or (spot.coast, "") in places or (not spot.place and spot.coast in coasts)
    )


def cut_to_spots(segment: Segment, spots: Spots) -> Segment:
    """A segment with only its places that are at these spots."""
    kept = {place for place in places_of(segment) if overlapping(frozenset(_on_its_coasts(place)), spots)}
    return cut_down(segment, kept) if kept else segment


def unknown_names_in(segment: Segment, bulletin: Bulletin) -> tuple[str, ...]:
    """The places in a threat message that we do not know. Each could be on any coast of its ocean."""
    places = places_of(segment) if ocean_of(bulletin) else ()
    return tuple(sorted(str(each) for each in places if isinstance(each, PlaceName) and not place_named(each)))


@lru_cache(maxsize=512)
def _spots(places: frozenset[Place], named: frozenset[str], reached: frozenset[str]) -> Spots:
    spots = {spot for place in places if not _is_an_extra(place, places) for spot in _on_its_coasts(place)}
    others = (named | reached) - {spot.coast for spot in spots}
    spots.update(Spot(coast, "", coast in named) for coast in others)
    return frozenset(spots or [NO_PLACE_YET])


def _on_its_coasts(place: Place) -> Iterator[Spot]:
    for coast in place.coasts or [""]:
        # A threat message's "Hawaii" is all of the zones that the state's own alerts list.
        is_the_whole_region = isinstance(place, PlaceName) and coast in REGIONS
        yield Spot(coast, "" if is_the_whole_region else str(place))


def _is_an_extra(place: Place, places: frozenset[Place]) -> bool:
    """Some forms of a bulletin list a section's inner waters and some do not. That is no change of area."""
    section = SECTION_OF.get(place)
    return bool(section and place not in section.sure_zones and not section.sure_zones.isdisjoint(places))
