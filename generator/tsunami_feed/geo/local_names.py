"""What people call each coastal county and zone, and the largest towns there. The table is derived by tools/."""

import re
from collections.abc import Set
from functools import cache
from typing import NamedTuple

from tsunami_feed.geo.gazetteer import letters_of
from tsunami_feed.geo.packed import packed_rows
from tsunami_feed.geo.places import CountyCode, ZoneCode
from tsunami_feed.model import grouped

KIND = re.compile(r" (?:County|Parish|Municipio|Municipality|City and Borough|Borough|Census Area|city)$")
MOST_TOWNS = 3


class ZoneInCounty(NamedTuple):
    county: CountyCode
    name: str
    towns: list[str]


def without_its_kind(county_name: str) -> str:
    return KIND.sub("", county_name)


def zone_name(code: str, counties: Set[CountyCode] = frozenset()) -> str:
    """A zone's name with its main towns, which are those in these counties if any are given."""
    rows = _table().get(code, [])
    rows = [row for row in rows if row.county in counties] or rows
    name = ", ".join(dict.fromkeys(row.name for row in rows)) or code
    towns = [town for row in rows for town in row.towns[: 2 if len(rows) == 1 else 1]][:MOST_TOWNS]
    return f"{name} ({', '.join(towns)})" if towns else name


def counties_called(name: str, zones: Set[ZoneCode]) -> frozenset[CountyCode]:
    """The counties that a coast's name speaks of, if each of its zones lies in one of them."""
    rows = [_table().get(code, []) for code in zones]
    near = {row.county for each in rows for row in each}
    named = {code for code in near if letters_of(without_its_kind(_table()[code][0].name)) in letters_of(name)}
    is_all_of_it = all(any(row.county in named for row in each) for each in rows if each)
    return frozenset(named if is_all_of_it else ())


@cache
def _table() -> dict[str, list[ZoneInCounty]]:
    return {
        code: [
            ZoneInCounty(CountyCode(county), name, towns.split("|") if towns else []) for _, county, name, towns in rows
        ]
        for code, rows in grouped(packed_rows("local-names"), lambda row: row[0]).items()
    }
