"""Derives geo/data/land-*.tsv.gz from Natural Earth's land, as the npm package world-atlas ships it.

Usage: derive_land.py node_modules/world-atlas/land-10m.json

The land is cut into square tiles of ready SVG path data, so drawing a map only joins strings.
"""

import gzip
import json
import sys
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

import shapely
from shapely import Geometry, Polygon
from shapely.affinity import translate

from tsunami_feed.geo.land import DETAILS, Detail, ring_as_path

DATA = Path(__file__).parents[1] / "generator/tsunami_feed/geo/data"
Ring = list[tuple[float, float]]


def read_topojson(path: Path) -> Iterator[list[Ring]]:
    topology = json.loads(path.read_text())
    (scale_x, scale_y), (left, bottom) = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = [
        [
            (x * scale_x + left, y * scale_y + bottom)
            for x, y in accumulate(arc, lambda a, b: (a[0] + b[0], a[1] + b[1]))
        ]
        for arc in topology["arcs"]
    ]
    for geometry in topology["objects"]["land"]["geometries"]:
        for polygon in geometry["arcs"]:
            yield [[point for i in ring for point in (arcs[i] if i >= 0 else arcs[~i][::-1])] for ring in polygon]


def flatten(ring: Ring) -> Geometry:
    """A ring drawn on the sphere, as a plane shape between 180°W and 180°E."""
    unrolled = [ring[0]]
    for lon, lat in ring[1:]:
        unrolled.append((lon + 360 * round((unrolled[-1][0] - lon) / 360), lat))
    if abs(unrolled[-1][0] - unrolled[0][0]) > 180:  # Antarctica goes round the pole.
        unrolled += [(unrolled[-1][0], -90), (unrolled[0][0], -90)]
    if len(unrolled) < 4:
        return Polygon()
    shape = shapely.make_valid(Polygon(unrolled), method="structure", keep_collapsed=False)
    world = shapely.box(-180, -90, 180, 90)
    return shapely.union_all([shapely.make_valid(translate(shape, turn)) & world for turn in (-360, 0, 360)])


def clip(shapes: list[Geometry], box: Polygon) -> list[Geometry]:
    parts = shapely.get_parts(shapely.intersection(shapes, box)) if shapes else []
    return [part for part in parts if isinstance(part, Polygon) and not part.is_empty]


def path_data(polygons: list[Geometry], detail: Detail) -> str:
    rings = shapely.get_rings(shapely.orient_polygons(polygons))
    return "".join(dict.fromkeys(ring_as_path(ring.coords, detail.units) for ring in rings))


def main(source: Path) -> None:
    shapes = [
        flatten(outer).difference(shapely.union_all([flatten(hole) for hole in holes]))
        for outer, *holes in read_topojson(source)
    ]
    for detail in DETAILS:
        land = [shapely.make_valid(shape.simplify(1.2 / detail.units)) for shape in shapes]
        lines = []
        for west in range(-180, 180, detail.tile):
            column = clip(land, shapely.box(west, -90, west + detail.tile, 90))
            for south in range(-90, 90, detail.tile):
                if parts := clip(column, shapely.box(west, south, west + detail.tile, south + detail.tile)):
                    lines.append(f"{west}\t{south}\t{path_data(parts, detail)}")
        target = DATA / f"land-{detail.name}.tsv.gz"
        target.write_bytes(gzip.compress("\n".join(lines).encode(), mtime=0))
        print(f"{target.name}: {len(lines)} tiles, {target.stat().st_size} bytes")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
