"""Finds the coast that an operator means by a name, such as "Curry County, OR" or "Fiji"."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from typing import NamedTuple

from tsunami_feed.geo.countries import country_of, place_named
from tsunami_feed.geo.gazetteer import letters_of
from tsunami_feed.geo.regions import COUNTRY_COASTS, REGIONS
from tsunami_feed.geo.sections import REDRAWN, SECTION_OF
from tsunami_feed.geo.towns import towns_on
from tsunami_feed.geo.zones import table

KIND = re.compile(r" (?:County|Parish|Municipio|Municipality|City and Borough|Borough|Census Area|city)$")
MOST_CHOICES = 12


class Choice(NamedTuple):
    name: str
    region: str  # for a county
    covers: tuple[str, ...]

    @property
    def in_full(self) -> str:
        return f"{self.name}, {self.region}" if self.region else self.name

    @property
    def spellings(self) -> set[str]:
        names = {self.name, KIND.sub("", self.name)}
        endings = ("", self.region, REGIONS[self.region]) if self.region else ("",)
        codes = () if self.region else self.covers
        return {*(letters_of(f"{name} {ending}") for name in names for ending in endings), *map(letters_of, codes)}


def coasts_called(name: str) -> tuple[list[Choice], bool]:
    """The choices, and whether the first is surely what was meant."""
    choices = list(_every_choice())
    letters = letters_of(name)
    exact = [each for each in choices if letters in each.spellings]
    exact = [each for each in exact if letters_of(each.in_full) == letters] or exact
    if not exact and (place := place_named(name)) and place.is_country:
        exact = [each for each in choices if each.covers == (place.coast,)]
    if exact:
        return exact[:MOST_CHOICES], len(exact) == 1
    near = set(get_close_matches(letters, {spelling for each in choices for spelling in each.spellings}, 6, 0.7))
    return [each for each in choices if near & each.spellings][:MOST_CHOICES], False


def _every_choice() -> Iterator[Choice]:
    from babel import Locale

    countries = Locale("en").territories
    yield from (Choice(name, "", (code,)) for code, name in REGIONS.items())
    yield from (Choice(countries[country_of(code)], "", (code,)) for code in COUNTRY_COASTS)
    zones_by_county: dict[str, list[str]] = {}
    for code, zone in table().items():
        for same_code in zone.same_codes if code[2] == "Z" and code[:2] in REGIONS and code not in REDRAWN else ():
            zones_by_county.setdefault(same_code, []).append(code)
    on_the_mainland = {code[:2] for code in SECTION_OF}
    for region in REGIONS:
        for county in (town for town in towns_on(region) if town.county):
            zones = [code for code in zones_by_county.get(county.county, ()) if code[:2] == region]
            # There the centre alerts only some zones, and a county without one of those has no tsunami coast.
            if zones := [code for code in zones if code in SECTION_OF or region not in on_the_mainland]:
                yield Choice(county.name, region, tuple(sorted(zones)))
