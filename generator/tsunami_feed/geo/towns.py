"""What the gazetteer can tell the publisher: where a named harbour is, and whose clock a coast keeps."""

from collections import Counter
from collections.abc import Iterator
from datetime import datetime
from functools import cache, lru_cache
from typing import NamedTuple
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from tsunami_feed.geo.coast import Coast
from tsunami_feed.geo.countries import country_of
from tsunami_feed.geo.gazetteer import letters_of
from tsunami_feed.geo.outlines import degrees_from
from tsunami_feed.geo.packed import packed_bytes
from tsunami_feed.geo.regions import region_of_site
from tsunami_feed.model import Bulletin, Point, Site, TimeZone

COLUMNS = 11
BY_THE_SEA_KM = 30


class Town(NamedTuple):
    name: str
    point: Point
    sea_km: int
    time_zone: str
    county: str  # its SAME code, if it is a county and no town


def towns_on(coast: str) -> Iterator[Town]:
    return (Town(row[1], Point(float(row[5]), float(row[6])), int(row[7]), row[8], row[10]) for row in _rows_on(coast))


@lru_cache(maxsize=2048)
def position_of(name: str, coast: str) -> Point | None:
    """Of a forecast point that a text gives only by name."""
    letters = letters_of(name.partition(",")[0].upper().replace(" PT", " POINT"))
    named = _by_name(coast)
    town = named.get(letters) or named.get(f"{letters}island") or named.get(f"{letters}beach")
    return town.point if town else None


def with_its_place(site: Site, bulletin: Bulletin) -> Site:
    """A site with a position and a local clock from the gazetteer, where a text gave only a name or only UTC."""
    has_a_clock = site.time_zone and site.time_zone.minutes_east
    time = site.arrival
    if not time or (site.point and has_a_clock) or not (coast := region_of_site(site, bulletin)):
        return site
    point = site.point or (None if country_of(coast) else position_of(site.name, coast))
    clock = site.time_zone if has_a_clock else clock_at(time, time_zone_at(point, coast))
    return site._replace(point=point, time_zone=clock or site.time_zone)


@lru_cache(maxsize=2048)
def time_zone_at(point: Point | None, coast: str) -> str:
    """The IANA name of the nearest town's, or nothing."""
    towns = _one_in_each_degree(coast)
    if point and towns:
        return min(towns, key=lambda town: town.point.kilometers_to(point)).time_zone
    return Counter(town.time_zone for town in towns).most_common(1)[0][0] if towns else ""


@lru_cache(maxsize=256)
def time_zone_of(coast: Coast) -> str:
    """The one that most of its towns keep."""
    rows = (row for code in sorted(coast.lies_on) for row in _rows_on(code) if row[8])
    own = (row for row in rows if coast.whole or degrees_from(coast.outline, Point(float(row[5]), float(row[6]))) == 0)
    counted = Counter(row[8] for row in own).most_common(1)
    return counted[0][0] if counted else time_zone_at(None, min(coast.lies_on, default=""))


def clock_at(time: datetime, iana_name: str) -> TimeZone | None:
    """Its name is an offset, such as `+13`, where no letters are in use."""
    try:
        local = time.astimezone(ZoneInfo(iana_name))
    except (ZoneInfoNotFoundError, ValueError, OSError):
        return None
    offset = local.utcoffset()
    return TimeZone(local.tzname() or "", int(offset.total_seconds()) // 60 if offset else 0)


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


@cache
def _one_in_each_degree(coast: str) -> list[Town]:
    towns = (town for town in towns_on(coast) if town.time_zone)
    return list({(round(town.point.lat), round(town.point.lon), town.time_zone): town for town in towns}.values())
