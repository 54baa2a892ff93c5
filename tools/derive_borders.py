"""Derives geo/data/borders-*.tsv.gz: the lines between countries, states and provinces, in the land's tiles.

Usage: python -m tools.derive_borders COUNTRIES_TOPOJSON STATES_TOPOJSON PROVINCES_TOPOJSON
"""

import gzip
import sys
from pathlib import Path

import shapely
from shapely.affinity import translate

from tools.derive_land import DATA
from tools.natural_earth import Atlas
from tsunami_feed.geo.land import DETAILS, line_as_path

NUDGE = 1e-6  # Many borders follow a whole degree, and clipping drops a line that lies on a tile's edge.


def main(countries: Path, states: Path, provinces: Path) -> None:
    borders = shapely.line_merge(
        shapely.union_all(
            [
                *Atlas(countries).borders("countries"),
                *Atlas(states).borders("states"),
                *Atlas(provinces).borders("subunits", within="CAN"),
            ]
        )
    )
    for detail in DETAILS:
        simple = translate(borders.simplify(2 / detail.units), NUDGE, NUDGE)
        lines = []
        for west in range(-180, 180, detail.tile):
            column = shapely.clip_by_rect(simple, west, -90, west + detail.tile, 90)
            for south in range(-90, 90, detail.tile):
                parts = shapely.get_parts(
                    shapely.clip_by_rect(column, west, south, west + detail.tile, south + detail.tile)
                )
                if data := "".join(line_as_path(part.coords, detail.units) for part in parts if part.length):
                    lines.append(f"{west}\t{south}\t{data}")
        target = DATA / f"borders-{detail.name}.tsv.gz"
        target.write_bytes(gzip.compress("\n".join(lines).encode(), mtime=0))
        print(f"{target.name}: {len(lines)} tiles, {target.stat().st_size} bytes")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
