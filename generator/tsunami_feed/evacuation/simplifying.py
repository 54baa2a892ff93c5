"""Makes the zones small enough for a slow network. A zone only ever grows, and the ground outside only ever shrinks."""

import hashlib
import math
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from tsunami_feed import geo
from tsunami_feed.config import ZoneKind
from tsunami_feed.evacuation.ground import Ground
from tsunami_feed.evacuation.plane import METERS_PER_DEGREE, NOWHERE, Plane, joined
from tsunami_feed.evacuation.zones import Zones

POINTS_OF_A_FIRST_ANSWER = 7_000
POINTS_OF_AN_EXACT_ANSWER = 80_000
POINTS_FOR_NAMES = 1_000
POINTS_OF_AN_OUTLINE = 500
OUTLINE_UNITS = 500  # to a degree
FINEST_METERS = 3.0
WORTH_A_SECOND_FILE_METERS = 7.0
COARSEST_METERS = 2_000
GRID_STEPS_IN_A_TOLERANCE = 3  # A finer grid would only add digits.
OUTWARDS, INWARDS = 1, -1
SEAM_METERS = 2  # Two polygons that were meant to touch can be this far apart.


def for_a_phone(zones: Zones, ground: Ground, plane: Plane) -> tuple[dict[str, Any], dict[str, Any] | None]:
    """The document of a first answer, and a second with exact edges if the first had to be rough."""
    danger = zones.danger
    # Each takes in the kinds before it, so that two which touch have no gap between them.
    nested = dict(zip(danger, accumulate(danger.values(), lambda a, b: joined([a, b])), strict=True))
    # The zones are asked first, so this may take them in, and need not follow their edges.
    outside = NOWHERE if ground.outside.is_empty else _without_seams([ground.outside, *danger.values()])
    shapes = [*nested.values(), outside, ground.water]
    rough = Simplifier(plane, _tolerance_for(shapes, POINTS_OF_A_FIRST_ANSWER))
    first = rough.edges(nested, outside, ground.water) | {
        "middle": round(plane.middle, 3),
        "isWhole": zones.is_whole,
        "names": rough.names(zones.by_name),
        "outlineUnits": OUTLINE_UNITS,
        "covered": _outline(ground.covered, plane),
        "shoreWithoutAZone": _outline(ground.shore_without_a_zone & ground.covered, plane),
    }
    if rough.tolerance < WORTH_A_SECOND_FILE_METERS:
        return first, None
    exact = Simplifier(plane, _tolerance_for(shapes, POINTS_OF_AN_EXACT_ANSWER)).edges(nested, outside, ground.water)
    # A phone may have saved one of the two from an earlier file.
    edition = {"edition": hashlib.sha256(repr(exact).encode()).hexdigest()[:10]}
    return first | edition, exact | edition


class Simplifier:
    """Writes the areas of one document, whose edges may move by a tolerance in meters."""

    def __init__(self, plane: Plane, tolerance: float) -> None:
        self.tolerance = tolerance
        self._plane = plane
        self._grid_meters = tolerance / GRID_STEPS_IN_A_TOLERANCE
        self._units = math.ceil(METERS_PER_DEGREE / self._grid_meters)

    def edges(self, nested: dict[ZoneKind, BaseGeometry], outside: BaseGeometry, water: BaseGeometry) -> dict[str, Any]:
        """`edge` and `mapped` mean to an operator's copy of an earlier script what they always did."""
        tolerance = self.tolerance
        rings = [self._moved(area, tolerance, OUTWARDS) for area in nested.values()]
        return {
            "units": self._units,
            "cost": math.ceil((tolerance + 2 * self._margin(tolerance)) * self._plane.stretch),
            "kinds": list(nested),
            "inner": rings[:-1],
            "edge": rings[-1] if rings else [],
            "mapped": self._moved(outside, tolerance, INWARDS),
            "water": self._moved(water, tolerance, INWARDS),
        }

    def names(self, by_name: dict[str, BaseGeometry]) -> list[tuple[str, list[str]]]:
        """A name that is the only one needs no outline."""
        if len(by_name) == 1:
            return [(name, []) for name in by_name if name]
        named = {name: area for name, area in by_name.items() if name and not area.is_empty}
        tolerance = _tolerance_for(list(named.values()), POINTS_FOR_NAMES + 8 * len(named))
        return [(name, self._moved(area, tolerance, OUTWARDS)) for name, area in named.items()]

    def _moved(self, area: BaseGeometry, tolerance: float, direction: int) -> list[str]:
        """An area simplified by up to a tolerance, and then moved out, or in, by more than that."""
        margin = direction * self._margin(tolerance)
        return self._steps(area.simplify(tolerance).buffer(margin, join_style="mitre", mitre_limit=1.5))

    def _margin(self, tolerance: float) -> float:
        """Moving an edge is itself a hundredth inexact, and its points are then rounded to the grid."""
        return 1.02 * tolerance + 0.75 * self._grid_meters + 0.5

    def _steps(self, area: BaseGeometry) -> list[str]:
        return [geo.as_steps(ring, self._units) for ring in self._plane.rings(area)]


def _outline(area: BaseGeometry, plane: Plane) -> list[str]:
    """An area whose edge need only be rough. Growing it joins a coast's many islets up."""
    tolerance = _tolerance_for([area], POINTS_OF_AN_OUTLINE)
    joined_up = area.simplify(tolerance).buffer(tolerance, join_style="mitre", mitre_limit=1.5).simplify(tolerance)
    return [geo.as_steps(ring, OUTLINE_UNITS) for ring in plane.rings(joined_up)]


def _without_seams(areas: list[BaseGeometry]) -> BaseGeometry:
    wider = [area.simplify(SEAM_METERS / 4).buffer(SEAM_METERS, join_style="mitre", mitre_limit=1.5) for area in areas]
    return joined(wider).buffer(-1.5 * SEAM_METERS, join_style="mitre", mitre_limit=1.5)


def _tolerance_for(shapes: Sequence[BaseGeometry], most_points: int) -> float:
    """How far an edge must be allowed to move for the shapes to have only so many points."""
    tolerance = FINEST_METERS
    while tolerance < COARSEST_METERS and _points_at(shapes, tolerance) > most_points:
        tolerance *= 1.5
    return tolerance


def _points_at(shapes: Sequence[BaseGeometry], tolerance: float) -> int:
    lines = shapely.boundary([joined([each]) if each.geom_type == "GeometryCollection" else each for each in shapes])
    parts = shapely.simplify(shapely.get_parts(lines), tolerance, preserve_topology=False)
    return int(shapely.count_coordinates(parts[shapely.length(parts) > 0]))
