"""Makes evacuation zones small enough for a slow network. They only ever grow, and the file says by how much."""

import math
from typing import Any

import shapely
from shapely.affinity import scale, translate
from shapely.geometry.base import BaseGeometry

from tsunami_feed import geo

METERS_PER_DEGREE = 111_320
UNITS = 100_000  # to a degree, which is about a meter
MOST_POINTS = 9_000
MOST_POINTS_FOR_NAMES = 3_000
FINEST_METERS = 3.0
COARSEST_METERS = 2_000
# Where being in no zone means being outside. Further along the shore, the file may just have ended.
BESIDE_A_ZONE_METERS = 300
NEAR_A_ZONE_METERS = 1_000
INLAND_FROM_METERS = 3_000
INLAND_TO_METERS = 15_000
OUTLINES_ARE_GROWN_BY_METERS = 1_500


class Plane:
    """Meters east and north, true to scale at one latitude."""

    def __init__(self, shape: BaseGeometry) -> None:
        west, south, east, north = shape.bounds
        self.middle = (west + east) / 2
        self._east = METERS_PER_DEGREE * math.cos(math.radians((south + north) / 2))
        nearest_the_equator = 0 if south < 0 < north else min(abs(south), abs(north))
        self.stretch = METERS_PER_DEGREE * math.cos(math.radians(nearest_the_equator)) / self._east

    def of(self, shape: BaseGeometry) -> BaseGeometry:
        parts = [
            translate(each, 360 * round((self.middle - each.bounds[0]) / 360)) for each in shapely.get_parts(shape)
        ]
        return scale(shapely.GeometryCollection(parts), self._east, METERS_PER_DEGREE, origin=(0, 0))

    def rings(self, shape: BaseGeometry) -> list[str]:
        """Holes are rings too, so a point is inside if an odd number of them hold it."""
        in_degrees = scale(shape, 1 / self._east, 1 / METERS_PER_DEGREE, origin=(0, 0))
        return [geo.as_steps(ring.coords, UNITS) for ring in shapely.get_rings(shapely.get_parts(in_degrees))]


def for_a_phone(zones: dict[str, BaseGeometry], coast: geo.Coast) -> dict[str, Any]:
    plane = Plane(shapely.GeometryCollection(list(zones.values())))
    in_meters = {name: plane.of(shape) for name, shape in zones.items()}
    # Two zones that touch have no edge between them.
    (edge,), cost = _grown([shapely.union_all(list(in_meters.values()))], MOST_POINTS)
    named, _ = _grown(list(in_meters.values()), MOST_POINTS_FOR_NAMES + 8 * len(zones)) if len(zones) > 1 else ([], 0)
    return {
        "units": UNITS,
        "middle": round(plane.middle, 3),
        "cost": math.ceil(cost * plane.stretch),
        "edge": plane.rings(edge),
        "names": [[name, plane.rings(named[index]) if named else []] for index, name in enumerate(zones) if name],
        "mapped": plane.rings(_mapped(edge, coast, plane)),
    }


def _grown(shapes: list[BaseGeometry], most_points: int) -> tuple[list[BaseGeometry], float]:
    """Each is simplified by up to a tolerance, and then grown by more than that. Also the most that an edge moved."""
    tolerance = FINEST_METERS
    while tolerance < COARSEST_METERS and _points_at(shapes, tolerance) > most_points:
        tolerance *= 1.5
    margin = tolerance + 2  # and the rounding
    grown: list[BaseGeometry] = [
        each.simplify(tolerance).buffer(margin, join_style="mitre", mitre_limit=1.5) for each in shapes
    ]
    return grown, tolerance + 2 * margin


def _points_at(shapes: list[BaseGeometry], tolerance: float) -> int:
    return sum(shapely.count_coordinates(each.simplify(tolerance, preserve_topology=False)) for each in shapes)


def _mapped(zones: BaseGeometry, coast: geo.Coast, plane: Plane) -> BaseGeometry:
    rough = zones.simplify(100)
    near = rough.buffer(NEAR_A_ZONE_METERS, quad_segs=3)
    around = near.simplify(200).buffer(INLAND_TO_METERS - NEAR_A_ZONE_METERS, quad_segs=3)
    shore = plane.of(shapely.MultiLineString([line for code in coast.lies_on for line in geo.shores_of(code)]))
    inland = around - shapely.union_all(shapely.intersection(shapely.get_parts(shore), around)).buffer(
        INLAND_FROM_METERS
    )
    own = shapely.union_all(shapely.get_parts(plane.of(geo.shape_of(coast.outline))))
    beside = rough.buffer(BESIDE_A_ZONE_METERS, quad_segs=2)
    return (((near | inland) & own.buffer(-OUTLINES_ARE_GROWN_BY_METERS)) | beside).simplify(80).buffer(0)
