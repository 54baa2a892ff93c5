"""A coast that someone asks about: an operator's own, a region, a country, or the whole ocean."""

from collections.abc import Set
from dataclasses import dataclass
from functools import cached_property, lru_cache

from tsunami_feed.geo.areas import cut_down, places_of
from tsunami_feed.geo.local_names import counties_called
from tsunami_feed.geo.outlines import CANADA, degrees_from, parts_of_coast, points_along
from tsunami_feed.geo.places import MAINLAND, Code, CountryCode, CountyCode, RegionCode, ZoneCode, read_code
from tsunami_feed.geo.regions import (
    COASTS,
    coasts_of_zones,
    concerned_by,
    countries_served_by,
    named_by,
    reached_by,
    served_by,
)
from tsunami_feed.geo.sections import todays_codes
from tsunami_feed.geo.spots import Spot, Spots, spots_of
from tsunami_feed.geo.zones import zone
from tsunami_feed.model import Bulletin, Point, Segment

OFF_THE_SHORE_DEGREES = 0.03  # A gauge on a pier, or a position rounded to two places, can be outside the outline.
EDGE_POINTS = 150


@dataclass(frozen=True)
class Coast:
    """The places that a coast is made of. The whole ocean has none, and takes in every place."""

    covers: tuple[Code, ...]
    name: str = ""  # the operator's own

    @cached_property
    def whole(self) -> frozenset[str]:
        """The regions and countries that it has all of."""
        return frozenset(code for code in self.covers if isinstance(code, RegionCode | CountryCode))

    @cached_property
    def zones(self) -> frozenset[ZoneCode]:
        """The zones that it has besides, in today's codes. A county stands for those that its alerts would list."""
        given = (today for code in self._given_zones for today in todays_codes(code))
        in_counties = (each for county in self._given_counties for each in county.alert_zones or county.zones)
        return frozenset(map(ZoneCode, given)).union(in_counties)

    @cached_property
    def counties(self) -> frozenset[CountyCode]:
        """The counties that it is, if it is any. A zone can run on into the next county."""
        if not self._given_zones:
            return self._given_counties
        named = counties_called(self.name, self._given_zones)
        return self._given_counties | named if named else frozenset()

    @cached_property
    def lies_on(self) -> frozenset[str]:
        """The regions and countries that it is all or part of."""
        return self.whole | coasts_of_zones((*self.zones, *self._given_counties)) if self.covers else frozenset(COASTS)

    @cached_property
    def pieces(self) -> frozenset[str]:
        """The smallest parts that its authority can speak for: its zones by the sea, or else a whole country."""
        in_the_us = {code for code in self.whole if isinstance(code, RegionCode) and code not in CANADA}
        zones = (each for code in in_the_us for each in parts_of_coast(code) or [code])
        return frozenset(map(str, (*self.zones, *zones, *(self.whole - in_the_us))))

    def cut_to(self, pieces: Set[str]) -> "Coast":
        """The coast that some of its pieces make."""
        return self if pieces >= self.pieces else coast_covering(*sorted(pieces))

    def pieces_under(self, segment: Segment, bulletin: Bulletin) -> frozenset[str]:
        """The pieces that a segment names or may take in. One that names only its waters takes in all of them."""
        if not self.share_of(segment, bulletin):
            return frozenset()
        named = frozenset(each for each in self.pieces if coast_covering(each).share_of(segment, bulletin))
        return named or self.pieces

    @property
    def is_inland(self) -> bool:
        """Whether it has only zones that no alert is known to list."""
        return bool(self.covers) and not self.whole and not any(code.can_be_alerted for code in self.zones)

    @cached_property
    def outline(self) -> tuple[str, ...]:
        """The parts of its outline on the maps."""
        own = [code for code in sorted(self.zones) if zone(code).polygons]
        undrawn = self.whole if own else self.lies_on
        return *own, *(part for code in sorted(undrawn) for part in parts_of_coast(code))

    def share_of(self, segment: Segment, bulletin: Bulletin) -> Spots:
        """Its spots that a segment names or may take in. This is the one test of whether an area touches a coast."""
        spots = spots_of(segment, bulletin)
        if not self.covers:
            return spots
        own = frozenset(spot for spot in spots if spot.coast in self.whole)
        return own | self._share_of_its_zones(segment, bulletin) if self.zones else own

    def is_concerned_by(self, notice: Bulletin) -> bool:
        """Whether a statement or a withdrawal is for it. Those are for whole regions and countries, and no area."""
        return not self.covers or not self.lies_on.isdisjoint(concerned_by(notice))

    def is_in_the_audience_of(self, bulletin: Bulletin) -> bool:
        """Whether a bulletin is sent to it, also if it names none of it."""
        return not self.covers or not self.lies_on.isdisjoint(served_by(bulletin) | countries_served_by(bulletin))

    def segments_of(self, bulletin: Bulletin) -> list[Segment]:
        """A bulletin's segments that touch it, most severe first."""
        return [segment for segment in bulletin.segments if self.share_of(segment, bulletin)]

    def own_part_of(self, segment: Segment) -> Segment:
        """A list of places with only its own. Any other area stays as the centre gave it."""
        if segment.zones or not self.covers:
            return segment
        own = {place for place in places_of(segment) if not self.lies_on.isdisjoint(place.coasts)}
        return cut_down(segment, own) if own else segment

    def has_point(self, point: Point | None, on: str | None) -> bool:
        """Whether a forecast point or gauge, which lies on that region or country, is its own."""
        if on in self.whole or not self.covers:
            return on is not None
        if not (self.zones and point and (on is None or on in self.lies_on)):
            return False
        outlines = (tuple(sorted(each)) for each in (self.zones, self.counties) if each)
        return all(degrees_from(each, point) <= OFF_THE_SHORE_DEGREES for each in outlines)

    def nearest_point_to(self, point: Point, within_km: float) -> Point | None:
        """Roughly its own point that is nearest to one outside it, if there is one within that distance."""
        if not self._edge or point.kilometers_to(self._edge[0]) > self._length_km + within_km:
            return None
        nearest = min(self._edge, key=point.kilometers_to)
        return nearest if point.kilometers_to(nearest) <= within_km else None

    @cached_property
    def _edge(self) -> list[Point]:
        is_counties = self.counties and not self.whole
        return points_along(tuple(sorted(self.counties)) if is_counties else self.outline, EDGE_POINTS)

    @cached_property
    def _length_km(self) -> float:
        return max(map(self._edge[0].kilometers_to, self._edge))

    @cached_property
    def _given_zones(self) -> frozenset[ZoneCode]:
        return frozenset(code for code in self.covers if isinstance(code, ZoneCode))

    @cached_property
    def _given_counties(self) -> frozenset[CountyCode]:
        return frozenset(code for code in self.covers if isinstance(code, CountyCode))

    def _share_of_its_zones(self, segment: Segment, bulletin: Bulletin) -> Spots:
        if not segment.zones:
            is_for_whole_regions = bool(segment.threat) or segment.area.upper().endswith("HAWAII")
            named = named_by(segment) if is_for_whole_regions else frozenset()
            reached = (named | reached_by(segment, bulletin)) & self.lies_on
            return frozenset(Spot(coast, "", coast in named) for coast in reached)
        places = places_of(segment)
        listed = places.union(*(each.zones for each in places if isinstance(each, CountyCode)))
        if own := self.zones.intersection(listed):
            return frozenset(Spot(min(code.coasts, default=""), str(code)) for code in own)
        unsure = coasts_of_zones(tuple(code for code in segment.zones if self._may_be_another_code_for_it(code)))
        return frozenset(Spot(coast, "", is_certain=False) for coast in unsure & self.lies_on)

    def _may_be_another_code_for_it(self, code: str) -> bool:
        """A zone that we do not know may be new. An island's zones have had several codes, with no table of them."""
        if not zone(code).states:
            return True
        return code[:2] not in MAINLAND and not self._same_codes.isdisjoint(zone(code).same_codes)

    @cached_property
    def _same_codes(self) -> frozenset[str]:
        return frozenset(same for code in self.zones for same in zone(code).same_codes)


WHOLE_OCEAN = Coast(())


@lru_cache(maxsize=1024)
def coast_covering(*codes: str, name: str = "") -> Coast:
    """Raises ValueError for a code that is no place."""
    covers = tuple(filter(None, map(read_code, codes)))
    if len(covers) < len(codes):
        raise ValueError(f"not all of {codes} are places")
    return Coast(covers, name)
