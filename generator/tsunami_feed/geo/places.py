"""The five kinds of place: a zone, a county, a region, a country, and a name in a threat message.

Each is written as a string, and is given its type once, where it comes in. So a name is never cut up like a code.
"""

from functools import cache

from tsunami_feed.geo.break_points import WATERS
from tsunami_feed.geo.countries import place_named
from tsunami_feed.geo.regions import COUNTRY_COASTS, REGIONS, coasts_of_zones
from tsunami_feed.geo.sections import REDRAWN, SECTION_OF
from tsunami_feed.geo.zones import codes_beginning, is_a_zone, zone

MAINLAND = frozenset(code[:2] for code in SECTION_OF)  # where the centre alerts only the zones by the sea
BY_THE_SEA = frozenset(SECTION_OF).union(*map(str.split, WATERS.values()))


class ZoneCode(str):
    """An NWS forecast zone, such as `ORZ022`."""

    @property
    def coasts(self) -> frozenset[str]:
        return coasts_of_zones((self,))

    @property
    def can_be_alerted(self) -> bool:
        """Whether the centres' alerts are known to list it."""
        return self in BY_THE_SEA or self[:2] not in MAINLAND


class CountyCode(str):
    """A county, borough or municipio, such as `ORC015`. The centres' alerts list its zones, and not this code."""

    @property
    def coasts(self) -> frozenset[str]:
        return coasts_of_zones((self,))

    @property
    def zones(self) -> tuple[ZoneCode, ...]:
        """Every zone that lies in it, wholly or in part."""
        return _zones_in(self)

    @property
    def alert_zones(self) -> tuple[ZoneCode, ...]:
        """Those of its zones that a tsunami alert can list. An inland county has none."""
        return tuple(code for code in self.zones if code.can_be_alerted)


class RegionCode(str):
    """A US state or territory or a Canadian province, such as `OR`."""


class CountryCode(str):
    """A country that the threat messages serve, such as `country/FJ`."""


class PlaceName(str):
    """A country or island as a threat message names it, such as `Fiji`."""

    @property
    def coasts(self) -> frozenset[str]:
        """Empty if the name is unknown, or is of an island that has no page."""
        known = place_named(self)
        return frozenset([known.coast] if known and known.coast else ())


Place = ZoneCode | CountyCode | PlaceName  # what a bulletin can list
Code = ZoneCode | CountyCode | RegionCode | CountryCode  # what an operator's coast can cover


def listed_place(code: str) -> ZoneCode | CountyCode:
    """Gives a code of a bulletin's zone list its type."""
    return CountyCode(code) if code[2:3] == "C" else ZoneCode(code)


def read_code(written: str) -> Code | None:
    """Gives a code that a person wrote its type. None if there is no such place."""
    code = written.upper()
    if code in REGIONS:
        return RegionCode(code)
    if country := next((each for each in COUNTRY_COASTS if each.upper() == code), None):
        return CountryCode(country)
    return listed_place(code) if is_a_zone(code) else None


@cache
def _zones_in(county: CountyCode) -> tuple[ZoneCode, ...]:
    same_codes = set(zone(county).same_codes)
    codes = (code for code in codes_beginning(f"{county[:2]}Z") if code not in REDRAWN)
    return tuple(ZoneCode(code) for code in sorted(codes) if same_codes.intersection(zone(code).same_codes))
