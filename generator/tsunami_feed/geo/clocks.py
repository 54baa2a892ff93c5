"""Whose clock a coast or a point on it keeps. The table is derived by tools/."""

from collections import Counter
from datetime import datetime
from functools import cache, lru_cache
from typing import NamedTuple
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from tsunami_feed.geo.coast import Coast
from tsunami_feed.geo.outlines import degrees_from
from tsunami_feed.geo.packed import packed_rows
from tsunami_feed.geo.towns import towns_on
from tsunami_feed.model import Point, TimeZone, grouped


class Clocks(NamedTuple):
    """One coast's time zones, by their IANA names."""

    usual: str  # the one that most of its towns keep
    by_point: dict[Point, str]  # empty if it has only one


NO_CLOCKS = Clocks("", {})


@lru_cache(maxsize=2048)
def time_zone_at(point: Point | None, coast: str) -> str:
    """The IANA name of the zone at a point on that coast, or nothing."""
    usual, by_point = _table().get(coast, NO_CLOCKS)
    return by_point[min(by_point, key=point.kilometers_to)] if point and by_point else usual


@lru_cache(maxsize=256)
def time_zone_of(coast: Coast) -> str:
    """The IANA name of the zone that most of a coast's towns keep, or nothing."""
    clocks = [_table().get(code, NO_CLOCKS) for code in sorted(coast.lies_on)]
    if len(clocks) == 1 and (coast.whole or not clocks[0].by_point):
        return clocks[0].usual
    towns = (town for code in sorted(coast.lies_on) for town in towns_on(code) if town.time_zone)
    own = (town for town in towns if coast.whole or degrees_from(coast.outline, town.point) == 0)
    counted = Counter(town.time_zone for town in own).most_common(1)
    return counted[0][0] if counted else next((each.usual for each in clocks), "")


def clock_at(time: datetime, iana_name: str) -> TimeZone | None:
    """A zone as it is at that time. Its name is an offset, such as `+13`, where no letters are in use."""
    try:
        local = time.astimezone(ZoneInfo(iana_name))
    except (ZoneInfoNotFoundError, ValueError, OSError):
        return None
    offset = local.utcoffset()
    return TimeZone(local.tzname() or "", int(offset.total_seconds()) // 60 if offset else 0)


@cache
def _table() -> dict[str, Clocks]:
    table = {}
    for coast, (first, *others) in grouped(packed_rows("clocks"), lambda row: row[0]).items():
        pairs = ((point.split(","), zone) for _, zone, points in others for point in points.split())
        table[coast] = Clocks(first[1], {Point(float(lat), float(lon)): zone for (lat, lon), zone in pairs})
    return table
