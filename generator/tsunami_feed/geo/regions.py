"""Coastal states, territories and provinces, and which of them a bulletin concerns."""

import re
from functools import lru_cache

from tsunami_feed.geo.zones import nearest, zone
from tsunami_feed.model import Bulletin, Point, Segment, Site, product

REGIONS = {
    "AK": "Alaska", "AL": "Alabama", "AS": "American Samoa", "BC": "British Columbia", "CA": "California",
    "CT": "Connecticut", "DC": "District of Columbia", "DE": "Delaware", "FL": "Florida", "GA": "Georgia",
    "GU": "Guam", "HI": "Hawaii", "LA": "Louisiana", "MA": "Massachusetts", "MD": "Maryland", "ME": "Maine",
    "MP": "Northern Mariana Islands", "MS": "Mississippi", "NB": "New Brunswick", "NC": "North Carolina",
    "NH": "New Hampshire", "NJ": "New Jersey", "NL": "Newfoundland and Labrador", "NS": "Nova Scotia",
    "NY": "New York", "OR": "Oregon", "PA": "Pennsylvania", "PE": "Prince Edward Island", "PR": "Puerto Rico",
    "QC": "Quebec", "RI": "Rhode Island", "SC": "South Carolina", "TX": "Texas", "VA": "Virginia",
    "VI": "US Virgin Islands", "WA": "Washington",
}  # fmt: skip
CANADA = frozenset({"BC", "NB", "NL", "NS", "PE", "QC"})

# Whole names only: South Georgia is not Georgia, and Baja California is not California.
ZONE_NAMES = {name.upper(): code for code, name in REGIONS.items()} | {
    "ALL COUNTIES IN THE STATE OF HAWAII": "HI",
    "STATE OF HAWAII": "HI",
    "CNMI": "MP",
    "N MARIANAS": "MP",
    "NORTHERN MARIANAS": "MP",
    "ROTA": "MP",
    "SAIPAN": "MP",
    "TINIAN": "MP",
    "VIRGIN ISLANDS": "VI",
    "US VIRGIN IS": "VI",
    "NEWFOUNDLAND": "NL",
    "LABRADOR": "NL",
}


@lru_cache(maxsize=1024)
def region_named(name: str) -> str | None:
    """The region of a zone name such as `HAWAII` or `HAWAII (MAUI)`."""
    plain = re.sub(r"\(.*|\.|^THE ", "", name.upper())
    return ZONE_NAMES.get(plain.strip())


def regions_of_zones(zones: tuple[str, ...]) -> set[str]:
    return {state for code in zones for state in zone(code).states or [code[:2]]} & REGIONS.keys()


@lru_cache(maxsize=1024)
def _named(zones: tuple[str, ...], names: tuple[str, ...]) -> frozenset[str]:
    return frozenset(regions_of_zones(zones) | set(filter(None, map(region_named, names))))


def named_by(segment: Segment) -> frozenset[str]:
    """The regions that a segment certainly covers, at least in part."""
    return _named(segment.zones, segment.zone_names or (segment.region_name,))


def reached_by(segment: Segment, bulletin: Bulletin) -> frozenset[str]:
    """The regions that a segment may cover.

    A stretch of coast given only in words could include any of the audience's, so none is told that it is clear.
    """
    named = named_by(segment)
    if segment.zones and named:
        return named
    audience = frozenset(product(bulletin.product).audience.regions)
    return named if named and not segment.stretches else named | audience


def segments_for(region: str, bulletin: Bulletin) -> list[Segment]:
    return [segment for segment in bulletin.segments if region in reached_by(segment, bulletin)]


def concerned_by(bulletin: Bulletin) -> set[str]:
    return set().union(*(reached_by(segment, bulletin) for segment in bulletin.segments))


def served_by(bulletin: Bulletin) -> set[str]:
    """Those it concerns, and the rest of its audience."""
    return set(product(bulletin.product).audience.regions).union(*map(named_by, bulletin.segments))


def region_of_site(site: Site, bulletin: Bulletin) -> str | None:
    if site.state_code in REGIONS:
        return site.state_code
    if region := region_named(site.name.rpartition(",")[2]) or region_named(site.country):
        return region
    # The centres' JSON names no state, but a site in a segment is in one of that segment's regions.
    segment = next((each for each in bulletin.segments if each.position == site.segment), None)
    return _region_in(segment.zones, site.point, site.country.upper() == "CANADA") if segment else None


@lru_cache(maxsize=1024)
def _region_in(zones: tuple[str, ...], point: Point | None, in_canada: bool) -> str | None:
    possible = tuple(code for code in zones if (code[:2] in CANADA) == in_canada)
    regions = regions_of_zones(possible)
    if len(regions) > 1 and point:
        regions = regions_of_zones(nearest(possible, point))
    return regions.pop() if len(regions) == 1 else None
