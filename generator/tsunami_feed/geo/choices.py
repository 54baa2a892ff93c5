"""Finds the coast that an operator means by a name, such as "Curry County, OR" or "Fiji"."""

from collections.abc import Iterator
from difflib import get_close_matches
from typing import NamedTuple

from tsunami_feed.geo.countries import country_of, place_named
from tsunami_feed.geo.gazetteer import letters_of
from tsunami_feed.geo.local_names import without_its_kind
from tsunami_feed.geo.places import CountyCode
from tsunami_feed.geo.regions import COUNTRY_COASTS, REGIONS
from tsunami_feed.geo.towns import towns_on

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
        names = {self.name, without_its_kind(self.name)}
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
    for region in REGIONS:
        for county in (town for town in towns_on(region) if town.county):
            if zones := CountyCode(f"{region}C{county.county[3:]}").alert_zones:
                yield Choice(county.name, region, tuple(map(str, zones)))
