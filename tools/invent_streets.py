"""Invents the example county's basemap, examples/county/streets.osm.pbf. None of its streets or shores is real.

Usage: python -m tools.invent_streets
"""

import math
from collections.abc import Iterator
from pathlib import Path

import shapely
from shapely import LineString, Polygon

from tools.osm_files import Spot, Tags, write_extract

EXTRACT = Path(__file__).parents[1] / "examples/county/streets.osm.pbf"
BOX = -124.75, 41.95, -123.9, 42.53
# From north to south, so that the land is on its left.
SHORE = [
    (-124.43, 42.53), (-124.438, 42.46), (-124.435, 42.44), (-124.432, 42.425), (-124.431, 42.40), (-124.433, 42.38),
    (-124.43, 42.33), (-124.40, 42.25), (-124.36, 42.12), (-124.298, 42.047), (-124.27, 42.037), (-124.24, 42.017),
    (-124.20, 41.95),
]  # fmt: skip
RIVER = [(-124.434, 42.424), (-124.42, 42.423), (-124.405, 42.429), (-124.395, 42.436), (-124.37, 42.444)]
TOWNS = {"Gold Beach": (-124.4295, 42.395, 12, 19), "Brookings": (-124.295, 42.043, 20, 14)}  # corner, and blocks
BLOCK = 0.0019, 0.0014
TREES = [
    "Alder", "Birch", "Cedar", "Dogwood", "Elm", "Fir", "Gum", "Hemlock", "Ivy", "Juniper", "Kauri", "Laurel",
    "Maple", "Nutmeg", "Oak", "Pine", "Quince", "Rowan", "Spruce", "Tanoak",
]  # fmt: skip


def ordinal(number: int) -> str:
    return f"{number}{'th' if 10 < number < 14 else {1: 'st', 2: 'nd', 3: 'rd'}.get(number % 10, 'th')}"


def grid(west: float, south: float, columns: int, rows: int) -> Iterator[tuple[Tags, LineString]]:
    def corner(column: int, row: int) -> Spot:
        return west + BLOCK[0] * column + 0.0004 * math.sin(row / 3), south + BLOCK[1] * row

    for row in range(rows):
        tags = {"highway": "residential" if row % 6 != 2 else "tertiary", "name": f"{TREES[row]} Street"}
        yield tags, LineString([corner(column, row) for column in range(columns)])
    for column in range(columns):
        tags = {"highway": "residential", "name": f"{ordinal(column + 1)} Avenue"}
        yield tags, LineString([corner(column, row) for row in range(rows)])


def ways() -> Iterator[tuple[Tags, list[Spot]]]:
    river = LineString(RIVER).buffer(0.0012, quad_segs=3)
    dry = Polygon([*SHORE, (BOX[2], BOX[1]), (BOX[2], BOX[3])]).buffer(-0.0008) - river.buffer(0.0004)
    yield {"natural": "coastline"}, SHORE
    yield {"natural": "water", "water": "river"}, list(river.exterior.coords)
    yield {"highway": "primary", "name": "Coast Highway"}, [(lon + 0.0065, lat + 0.002) for lon, lat in SHORE[1:-1]]
    yield {"man_made": "pier", "name": "Fishing Pier"}, [(-124.43, 42.4062), (-124.435, 42.4062)]
    for town in TOWNS.values():
        for tags, line in grid(*town):
            yield from ((tags, list(part.coords)) for part in shapely.get_parts(line & dry) if not part.is_empty)


if __name__ == "__main__":
    middles = {name: (west + 0.012, south + 0.012) for name, (west, south, *_) in TOWNS.items()}
    write_extract(EXTRACT, ways(), [({"place": "town", "name": name}, spot) for name, spot in middles.items()], BOX)
