"""What the gazetteer can tell the publisher: the towns on a coast, and where a named harbour is."""

from collections.abc import Container, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from tsunami_feed.geo.gazetteer import letters_of, town_shards
from tsunami_feed.geo.packed import packed_bytes
from tsunami_feed.model import Point

COLUMNS = 11
BY_THE_SEA_KM = 30


class Town(NamedTuple):
    name: str
    point: Point
    sea_km: int
    time_zone: str
    county: str  # its SAME code, if it is a county and no town


def towns_on(coast: str) -> Iterator[Town]:
    return map(_town, _rows_on(coast))


def largest_settlements(coasts: Container[str]) -> list[Town]:
    """Roughly by size. The table has no populations, but each of its shards begins with its largest."""
    ranked = []
    for shard in town_shards():
        rows = [("\t" + line + "\t" * COLUMNS).split("\t") for line in shard.split("\n")]
        ranked += [(number / len(rows), row) for number, row in enumerate(rows) if row[4] in coasts]
    # An island has a reach, a county a code, and a ZIP code digits.
    return [_town(row) for _, row in sorted(ranked) if not (row[9] or row[10] or row[1][0].isdigit())]


def _town(row: list[str]) -> Town:
    return Town(row[1], Point(float(row[5]), float(row[6])), int(row[7]), row[8], row[10])


@lru_cache(maxsize=2048)
def position_of(name: str, coast: str) -> Point | None:
    """Of a forecast point that a text gives only by name."""
    letters = letters_of(name.partition(",")[0].upper().replace(" PT", " POINT"))
    named = _by_name(coast)
    town = named.get(letters) or named.get(f"{letters}island") or named.get(f"{letters}beach")
    return town.point if town else None


def _rows_on(coast: str) -> Iterator[list[str]]:
    """Searching the table's text for one coast is far quicker than taking its 66,000 lines apart."""
    table = _table()
    column = f"\t{coast}\t".encode()
    end = 0
    while (found := table.find(column, end)) >= 0:
        end = table.index(b"\n", found)
        row = (table[table.rfind(b"\n", 0, found) + 1 : end].decode() + "\t" * COLUMNS).split("\t")
        if row[4] == coast:
            yield row


@cache
def _table() -> bytes:
    return packed_bytes("towns") + b"\n"


@lru_cache(maxsize=64)
def _by_name(coast: str) -> dict[str, Town]:
    """Of namesakes, the one nearest to the sea."""
    by_the_sea = (town for town in towns_on(coast) if town.sea_km <= BY_THE_SEA_KM and not town.name[0].isdigit())
    return {letters_of(town.name): town for town in sorted(by_the_sea, key=lambda town: -town.sea_km)}
