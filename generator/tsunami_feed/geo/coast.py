"""A stretch of coast that someone asks about: a region, a country, or an operator's own zones."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from tsunami_feed.geo.areas import Places, coasts_of, cut_down, places_of
from tsunami_feed.geo.outlines import degrees_from, parts_of_coast
from tsunami_feed.geo.regions import COASTS, named_by, reached_by, region_of_site, regions_of_zones
from tsunami_feed.geo.zones import zone
from tsunami_feed.model import Bulletin, Level, Segment, Site

OWN_SITES_DEGREES = 0.2


@dataclass(frozen=True)
class Coast:
    covers: tuple[str, ...]  # zones, regions and countries

    @cached_property
    def whole(self) -> frozenset[str]:
        return frozenset(self.covers).intersection(COASTS)

    @cached_property
    def zones(self) -> Places:
        return places_of(Segment(0, Level.WARNING, zones=tuple(sorted({*self.covers} - self.whole))))

    @cached_property
    def lies_on(self) -> frozenset[str]:
        """The regions and countries that it is all or part of."""
        return self.whole | named_by(Segment(0, Level.WARNING, zones=tuple(sorted(self.zones))))

    @cached_property
    def parts(self) -> tuple[str, ...]:
        """Of its outline."""
        own = [code for code in sorted(self.zones) if zone(code).polygons]
        undrawn = self.whole if own else self.lies_on
        return *own, *(part for code in sorted(undrawn) for part in parts_of_coast(code))

    def may_be_in(self, segment: Segment, bulletin: Bulletin) -> bool:
        reached = reached_by(segment, bulletin)
        if not self.whole.isdisjoint(reached) or self.is_named_in(segment):
            return True
        if not self.zones:
            return False
        # A zone that we have no outline of may be a new code for one of ours.
        new_codes = tuple(code for code in segment.zones if not zone(code).states)
        return not self.lies_on.isdisjoint(regions_of_zones(new_codes) if segment.zones else reached)

    def is_named_in(self, segment: Segment) -> bool:
        named = named_by(segment)
        if not self.whole.isdisjoint(named) or not self.zones.isdisjoint(places_of(segment)):
            return True
        is_for_whole_states = not segment.zones and (segment.threat or segment.area.upper().endswith("HAWAII"))
        return bool(is_for_whole_states) and not self.lies_on.isdisjoint(named)

    def own_part_of(self, segment: Segment) -> Segment:
        """A list of places with only its own. Any other area stays as the centre gave it."""
        own = {place for place in places_of(segment) if not self.lies_on.isdisjoint(coasts_of(place))}
        return cut_down(segment, own) if own and not segment.zones else segment

    def has_site(self, site: Site, bulletin: Bulletin) -> bool:
        region = region_of_site(site, bulletin)
        if region in self.whole:
            return True
        is_on_its_coast = region is None or region in self.lies_on
        return bool(
            self.zones and is_on_its_coast and site.point and degrees_from(self.parts, site.point) <= OWN_SITES_DEGREES
        )


@lru_cache(maxsize=256)
def coast_covering(*codes: str) -> Coast:
    return Coast(codes)
