"""The coasts that have a page, and which of them a bulletin concerns.

A coast is a region (a state, territory or province, as `CA`) or a country (as `country/MX`).
"""

import re
from functools import lru_cache

from tsunami_feed.geo.countries import COUNTRIES, OCEANS, coast_of, names_in, ocean_of, place_named
from tsunami_feed.geo.outlines import CANADA, nearest, outline_of
from tsunami_feed.geo.zones import zone
from tsunami_feed.model import PUERTO_RICO, Bulletin, Point, Segment, Site, product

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
COUNTRY_COASTS = list(map(coast_of, COUNTRIES))
COASTS = [*REGIONS, *COUNTRY_COASTS]
COUNTRIES_WITH_ZONES = {"FM", "MH", "PW"}

OTHER_NAMES = {
    "ALEUTIAN": "AK", "ALEUTIANAS": "AK", "COLUMBIA BRITANICA": "BC", "CAROLINA DEL NORTE": "NC",
    "CAROLINA DEL SUR": "SC", "NEWFOUNDLAND": "NL", "LABRADOR": "NL", "TERRANOVA": "NL", "NUEVA YORK": "NY",
    "NUEVA JERSEY": "NJ", "NUEVA ESCOCIA": "NS", "VIRGIN ISLANDS": "VI", "ISLAS VIRGENES": "VI",
}  # fmt: skip
REGION_CODES = {name.upper(): code for code, name in REGIONS.items()} | OTHER_NAMES  # as they stand in a sentence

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
ONLY_IN_TABLES = {"MINAMITORISHIMA": coast_of("JP")}  # as a forecast point's region. No threat names it


@lru_cache(maxsize=1024)
def region_named(name: str) -> str | None:
    """The region of a zone name such as `HAWAII` or `HAWAII (MAUI)`."""
    plain = re.sub(r"\(.*|\.|^THE ", "", name.upper())
    return ZONE_NAMES.get(plain.strip())


def regions_of_zones(zones: tuple[str, ...]) -> set[str]:
    return {state for code in zones for state in zone(code).states or [code[:2]]} & REGIONS.keys()


def coasts_of_zones(zones: tuple[str, ...]) -> frozenset[str]:
    """The regions that they lie in, and the Pacific countries that have zones too."""
    return _named(zones, ()) | _abroad(zones, ())


@lru_cache(maxsize=1024)
def _named(zones: tuple[str, ...], names: tuple[str, ...]) -> frozenset[str]:
    return frozenset(regions_of_zones(zones) | set(filter(None, map(region_named, names))))


@lru_cache(maxsize=1024)
def _abroad(zones: tuple[str, ...], names: tuple[str, ...]) -> frozenset[str]:
    coasts = {place.coast for place in map(place_named, names) if place and place.coast}
    return frozenset(coasts | {coast_of(code[:2]) for code in zones if code[:2] in COUNTRIES_WITH_ZONES})


def named_by(segment: Segment) -> frozenset[str]:
    """The coasts that a segment certainly covers, at least in part."""
    names = segment.zone_names or (segment.region_name,)
    return _named(segment.zones, names) | _abroad(segment.zones, names_in(segment))


def reached_by(segment: Segment, bulletin: Bulletin) -> frozenset[str]:
    """The coasts that a segment may cover.

    A stretch of coast given only in words could include any of the audience's, so none is told that it is clear.
    """
    if segment.names_no_place:
        return frozenset()
    audience = product(bulletin.product).audience
    named = named_by(segment)
    if ocean_of(bulletin):
        return named if named or segment.zone_names else countries_served_by(bulletin)
    if audience is PUERTO_RICO:  # The British Virgin Islands share these messages, and have no zone code.
        named |= {coast_of("VG")}
    regions = _named(segment.zones, segment.zone_names or (segment.region_name,))
    return named if regions and (segment.zones or not segment.stretches) else named.union(audience.regions)


def unplaced_in(segment: Segment, bulletin: Bulletin) -> frozenset[str] | None:
    """The coasts where a place outside the segment's outline may still be in it. None if that could be anywhere."""
    if segment.names_no_place:
        return frozenset()
    outline = outline_of(segment, bulletin)
    reached = reached_by(segment, bulletin)
    if segment.zones:
        if any(not regions_of_zones((code,)) for code in outline.undrawn):
            return None
        # Break points say nothing of Canada's inner waters.
        return frozenset(regions_of_zones(outline.undrawn) | (reached & {*CANADA, coast_of("VG")}))
    if not outline.drawn:
        return reached if product(bulletin.product).audience.regions else None
    return None if outline.undrawn else frozenset()


def countries_named_whole(segment: Segment, bulletin: Bulletin) -> set[str]:
    """Those that a threat names by their own name, and that have no coast on another of the oceans that are served."""
    elsewhere = {coast_of(code) for ocean, codes in OCEANS.items() if ocean != ocean_of(bulletin) for code in codes}
    places = map(place_named, names_in(segment) if ocean_of(bulletin) else ())
    return {place.coast for place in places if place and place.is_country} - elsewhere


def countries_served_by(bulletin: Bulletin) -> frozenset[str]:
    """The countries of the ocean that a threat message is for."""
    return frozenset(map(coast_of, OCEANS.get(ocean_of(bulletin), ())))


def concerned_by(bulletin: Bulletin) -> set[str]:
    """A country must be named, unless there is an alert that may include it."""
    coasts: set[str] = set()
    for segment in bulletin.segments:
        if segment.level.is_alert or not ocean_of(bulletin):
            coasts |= reached_by(segment, bulletin)
        elif not segment.names_no_place:
            coasts |= named_by(segment)
    return coasts


def served_by(bulletin: Bulletin) -> set[str]:
    """Those it concerns, and the rest of its audience."""
    return set(product(bulletin.product).audience.regions) | concerned_by(bulletin)


def region_of_site(site: Site, bulletin: Bulletin) -> str | None:
    if site.state_code in REGIONS:
        return site.state_code
    if region := region_named(site.name.rpartition(",")[2]) or region_named(site.country):
        return region
    if (place := place_named(site.country or site.name.partition(",")[2])) and place.coast:
        return place.coast
    if coast := ONLY_IN_TABLES.get(site.country.upper()):
        return coast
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
