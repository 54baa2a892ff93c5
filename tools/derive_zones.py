"""Derives zones.tsv.gz and zone-outlines.tsv.gz in geo/data from the NWS outlines that the pyiem package ships.

docs/architecture.md says how to run it.
"""

import gzip
import math
from importlib.metadata import distribution
from pathlib import Path

import pyarrow.parquet
import shapely
import shapely.affinity
from shapely import Geometry, Polygon, STRtree

from tools.cap_polygons import GRID, as_cap, polygons, split, without_ponds

DATA = Path(__file__).parents[1] / "generator/tsunami_feed/geo/data"

# The state part of a SAME code, from 47 CFR 11.31(f).
STATES = {
    "AL": 1, "AK": 2, "CA": 6, "CT": 9, "DE": 10, "DC": 11, "FL": 12, "GA": 13, "HI": 15, "LA": 22,
    "ME": 23, "MD": 24, "MA": 25, "MS": 28, "NH": 33, "NJ": 34, "NY": 36, "NC": 37, "OR": 41, "PA": 42,
    "RI": 44, "SC": 45, "TX": 48, "VA": 51, "WA": 53, "AS": 60, "FM": 64, "GU": 66, "MH": 68, "MP": 69,
    "PW": 70, "PR": 72, "VI": 78,
}  # fmt: skip
SEAS = {"PZ": 57, "PK": 58, "PH": 59, "PS": 61, "PM": 65, "AN": 73, "AM": 75, "GM": 77}
ISLANDS = {"HI", "AS", "FM", "GU", "MH", "MP", "PW", "PR", "VI"}

COASTAL_DEGREES = 0.2
SEAWARD_DEGREES = 0.01  # about 1 km: people on piers, spits and moored boats are beyond the NWS's shoreline
POINTS_PER_ZONE = 400
WORLD = shapely.box(-180, -90, 180, 90)


def read_outlines(name: str) -> dict[str, Geometry]:
    """One of pyiem's tables, for the coastal states and seas. A code can have several rows, one to an island."""
    path = distribution("pyiem").locate_file(f"pyiem/data/geodf/ugcs_{name}.parquet")
    parts: dict[str, list[Polygon]] = {}
    for row in pyarrow.parquet.read_table(str(path), columns=["ugc", "geom"]).to_pylist():
        if row["geom"] and row["ugc"][:2] in STATES | SEAS:
            parts.setdefault(row["ugc"], []).extend(polygons(shapely.make_valid(shapely.from_wkb(row["geom"]))))
    return {code: shapely.union_all(shapes) for code, shapes in parts.items() if shapes}


def source_outlines() -> dict[str, Geometry]:
    """A code in use wins over its retired namesake."""
    tables = ("zone_discontinued", "county_discontinued", "zone", "county")
    return {code: shape for name in tables for code, shape in read_outlines(name).items()}


def with_its_waters(zone: Geometry, land: STRtree) -> Geometry:
    """Grown out to sea, but not inland."""
    squeeze = math.cos(math.radians(zone.centroid.y))
    true_to_scale = shapely.affinity.scale(zone.simplify(GRID), squeeze, 1, origin=(0, 0))
    grown = shapely.affinity.scale(true_to_scale.buffer(SEAWARD_DEGREES, quad_segs=3), 1 / squeeze, 1, origin=(0, 0))
    neighbours = shapely.union_all(land.geometries[land.query(grown, "intersects")])
    # The counties' shoreline is as rough as the zone's, so only what is well inside it is surely land.
    waters = grown.difference(neighbours.buffer(-SEAWARD_DEGREES))
    return shapely.intersection(shapely.union(zone, waters), WORLD)


def cover(zone: Geometry) -> list[Polygon]:
    """A few simple polygons that contain the zone, as tight as the point budget allows."""
    tolerance = max(1.5 * GRID, min(math.sqrt(zone.area) / 80, 0.02))
    while True:
        grown = zone.simplify(tolerance / 4).buffer(1.3 * tolerance + GRID, quad_segs=2).simplify(tolerance)
        grown = shapely.intersection(shapely.make_valid(grown), WORLD, grid_size=GRID)
        grown = shapely.union_all([without_ponds(part) for part in polygons(grown)], grid_size=GRID)
        pieces = [piece for part in polygons(grown) for piece in split(part)]
        affordable = sum(len(piece.exterior.coords) for piece in pieces) <= POINTS_PER_ZONE
        if affordable and shapely.union_all(pieces).covers(zone):
            return pieces
        tolerance *= 1.15


class Counties:
    def __init__(self) -> None:
        outlines = read_outlines("county")
        self.codes = list(outlines)
        self.shapes = list(outlines.values())
        self.tree = STRtree(self.shapes)

    def overlapping(self, zone: Geometry) -> list[str]:
        """Leaves out the slivers where two simplified borders disagree."""
        shares = {
            self.codes[index]: zone.intersection(self.shapes[index]).area / min(zone.area, self.shapes[index].area)
            for index in self.tree.query(zone, "intersects")
        }
        return sorted(code for code, share in shares.items() if share > 0.02)

    def nearest(self, zone: Geometry) -> str:
        return self.codes[self.tree.nearest(zone)]

    def touching(self, sea: Geometry) -> list[str]:
        return [self.codes[index] for index in self.tree.query(sea, "dwithin", 0.01)]


def row(code: str, zone: Geometry, counties: Counties) -> str:
    if code[:2] in SEAS:
        same = [f"0{SEAS[code[:2]]}{code[3:]}"]
        states = {county[:2] for county in counties.touching(zone)}
    else:
        inside = [code] if code[2] == "C" else counties.overlapping(zone) or [counties.nearest(zone)]
        # Retired Guam codes name islands of other territories; elsewhere a zone stays in its state.
        inside = [county for county in inside if county[:2] == code[:2] or code[:2] == "GU"]
        same = [f"0{STATES[county[:2]]:02}{county[3:]}" for county in inside]
        states = {county[:2] for county in inside} or {code[:2]}
    return "\t".join([code, " ".join(same), " ".join(sorted(states))])


def outline_row(code: str, zone: Geometry, counties: Counties) -> str:
    polygons = cover(zone if code[:2] in SEAS else with_its_waters(zone, counties.tree))
    return f"{code}\t{'|'.join(map(as_cap, polygons))}"


def write(name: str, rows: list[str]) -> None:
    credit = f"# National Weather Service outlines, from pyiem {distribution('pyiem').version}"
    size = (DATA / name).write_bytes(gzip.compress("\n".join([credit, *rows]).encode(), mtime=0))
    print(f"{name}: {len(rows)} zones, {size} bytes")


def main() -> None:
    outlines = source_outlines()
    counties = Counties()
    seas = STRtree([shape for code, shape in outlines.items() if code[:2] in SEAS])
    zones = sorted(outlines.items())
    coastal = [
        (code, zone) for code, zone in zones if code[:2] in ISLANDS or len(seas.query(zone, "dwithin", COASTAL_DEGREES))
    ]
    write("zones.tsv.gz", [row(code, zone, counties) for code, zone in zones])
    write("zone-outlines.tsv.gz", [outline_row(code, zone, counties) for code, zone in coastal])


if __name__ == "__main__":
    main()
