"""The world's land and borders as tiles of SVG path data, in three degrees of detail."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from tsunami_feed.geo.packed import packed_rows


class Detail(NamedTuple):
    name: str
    widest: int  # the widest map that it suits, in degrees
    tile: int  # a tile's side, in degrees
    units: int  # path units to a degree; x grows eastwards and y southwards


DETAILS = (Detail("fine", 14, 2, 50), Detail("medium", 60, 5, 14), Detail("coarse", 360, 15, 4))


def ring_as_path(ring: Sequence[tuple[float, float]], units: int) -> str:
    """A closed ring of (longitude, latitude) points as path data. An islet below the grid stays as a dot."""
    points = [(round(lon * units), round(-lat * units)) for lon, lat in ring[:-1]]
    steps = " ".join(f"{b[0] - a[0]} {b[1] - a[1]}" for a, b in pairwise(points) if a != b)
    return f"M{points[0][0]} {points[0][1]}l{steps or '1 0'}z".replace(" -", "-")


def line_as_path(line: Sequence[tuple[float, float]], units: int) -> str:
    return ring_as_path([*line, line[0]], units).removesuffix("z")


def detail_for(degrees_wide: float) -> Detail:
    return next((detail for detail in DETAILS if degrees_wide <= detail.widest), DETAILS[-1])


@cache
def tiles(layer: str, detail: Detail) -> dict[tuple[int, int], str]:
    return {(int(west), int(south)): data for west, south, data in packed_rows(f"{layer}-{detail.name}")}


def paths_within(layer: str, detail: Detail, west: float, south: float, east: float, north: float) -> dict[int, str]:
    """Path data for a box that may reach past 180°, keyed by the degrees to shift each part east."""
    table = tiles(layer, detail)
    size = detail.tile
    parts: dict[int, str] = {}
    for lon in range(math.floor(west / size) * size, math.ceil(east), size):
        wrapped = (lon + 180) % 360 - 180
        column = (
            table.get((wrapped, lat), "") for lat in range(math.floor(south / size) * size, math.ceil(north), size)
        )
        parts[lon - wrapped] = parts.get(lon - wrapped, "") + "".join(column)
    return {shift: data for shift, data in parts.items() if data}
