"""What is known about an NWS zone or county code: its outline, SAME codes and states."""

import gzip
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING, NamedTuple

from tsunami_feed.model import Point

if TYPE_CHECKING:
    from shapely import MultiPolygon

Ring = tuple[tuple[float, float], ...]


class Zone(NamedTuple):
    same_codes: tuple[str, ...] = ()
    states: tuple[str, ...] = ()
    polygons: tuple[str, ...] = ()  # as CAP writes them: "lat,lon lat,lon ..."


@cache
def table() -> dict[str, Zone]:
    packed = files(__package__).joinpath("data/zones.tsv.gz").read_bytes()
    rows = (line.split("\t") for line in gzip.decompress(packed).decode().splitlines()[1:])
    return {
        code: Zone(tuple(same.split()), tuple(states.split()), tuple(outline.split("|")) if outline else ())
        for code, same, states, outline in rows
    }


def zone(code: str) -> Zone:
    """An unknown code has no outline: one is never guessed."""
    return table().get(code) or Zone()


def rings(code: str) -> list[Ring]:
    """The zone's polygons as (longitude, latitude) points, closed and anticlockwise."""
    polygons = ((point.split(",") for point in polygon.split()) for polygon in zone(code).polygons)
    return [tuple((float(lon), float(lat)) for lat, lon in points) for points in polygons]


def nearest(codes: tuple[str, ...], point: Point) -> tuple[str, ...]:
    """The one that is closest to a point, or none if none has an outline."""
    import shapely  # slow to load, and seldom needed

    outlined = [code for code in codes if zone(code).polygons]
    distances = shapely.distance(list(map(_shape, outlined)), shapely.Point(point.lon, point.lat))
    return (outlined[distances.argmin()],) if outlined else ()


@cache
def _shape(code: str) -> "MultiPolygon":
    import shapely

    return shapely.MultiPolygon([shapely.Polygon(ring) for ring in rings(code)])


def is_in_the_us(code: str) -> bool:
    """True for a new zone too, if its state or sea is in the table."""
    return code[:2] in _prefixes()


@cache
def _prefixes() -> frozenset[str]:
    return frozenset(code[:2] for code in table())
