"""Which coast a gauge is on. The texts give only its position and a name such as `CRESCENT CITY CA`."""

from functools import cache, lru_cache
from typing import TYPE_CHECKING

from tsunami_feed.geo.countries import coast_of
from tsunami_feed.geo.gazetteer import from_steps
from tsunami_feed.geo.packed import packed_rows
from tsunami_feed.geo.regions import COASTS
from tsunami_feed.model import Point

if TYPE_CHECKING:
    from shapely import STRtree

FURTHEST_DEGREES = 0.6  # The shoreline that is searched is rough.


@lru_cache(maxsize=1024)
def coast_of_gauge(name: str, point: Point | None) -> str | None:
    """The coast whose code ends its name, and otherwise the nearest. `PE` can be Peru or Prince Edward Island."""
    code = name.upper().removesuffix(" (2)").rpartition(" ")[2]
    coded = [each for each in (code, coast_of(code)) if each in COASTS]
    if len(coded) == 1:
        return coded[0]
    return _nearest_coast(point) if point else None


def _nearest_coast(point: Point) -> str | None:
    import shapely

    coasts, shores = _shores()
    nearest = shores.query_nearest(shapely.Point(point.lon, point.lat), FURTHEST_DEGREES)
    return coasts[min(nearest)] or None if len(nearest) else None


@cache
def _shores() -> "tuple[list[str], STRtree]":
    import shapely

    lines = [(coast, from_steps(steps, 100)) for coast, steps in packed_rows("shores-rough")]
    shapes = [shapely.LineString(line) if len(line) > 1 else shapely.Point(line[0]) for _, line in lines]
    return [coast for coast, _ in lines], shapely.STRtree(shapes)
