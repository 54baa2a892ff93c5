"""Derives geo/data/land-*.tsv.gz from Natural Earth's land, as the npm package world-atlas ships it.

Usage: python -m tools.derive_land node_modules/world-atlas/land-10m.json

The land is cut into square tiles of ready SVG path data, so drawing a map only joins strings.
"""

import gzip
import sys
from pathlib import Path

import shapely
from shapely import Geometry, Polygon

from tools.natural_earth import Atlas
from tsunami_feed.geo.land import DETAILS, Detail, ring_as_path

DATA = Path(__file__).parents[1] / "generator/tsunami_feed/geo/data"


def clip(shapes: list[Geometry], box: Polygon) -> list[Geometry]:
    parts = shapely.get_parts(shapely.intersection(shapes, box)) if shapes else []
    return [part for part in parts if isinstance(part, Polygon) and not part.is_empty]


def path_data(polygons: list[Geometry], detail: Detail) -> str:
    rings = shapely.get_rings(shapely.orient_polygons(polygons))
    return "".join(dict.fromkeys(ring_as_path(ring.coords, detail.units) for ring in rings))


def main(source: Path) -> None:
    shapes = Atlas(source).land()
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
