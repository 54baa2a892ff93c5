"""Meters east and north, in which shapes are measured, grown and simplified."""

import math
from collections.abc import Iterable

import numpy
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from tsunami_feed.evacuation.prepared import Line

METERS_PER_DEGREE = 111_320
NOWHERE = shapely.Polygon()

Coordinates = NDArray[numpy.float64]


class Plane:
    """A plane that is true to scale at the middle of some shapes. Its longitudes run on past 180°."""

    def __init__(self, shapes: Iterable[BaseGeometry]) -> None:
        lons, lats = shapely.get_coordinates(list(shapes)).T
        lons = _beside(lons, lons[0])
        south, north = float(lats.min()), float(lats.max())
        self.middle = float(lons.min() + lons.max()) / 2
        squeeze = math.cos(math.radians((south + north) / 2))
        self._scale: Coordinates = numpy.array([METERS_PER_DEGREE * squeeze, METERS_PER_DEGREE])
        nearest_the_equator = 0 if south < 0 < north else min(abs(south), abs(north))
        self.stretch = math.cos(math.radians(nearest_the_equator)) / squeeze  # the most that it understates a length

    def in_meters(self, degrees: Coordinates) -> Coordinates:
        return numpy.column_stack([_beside(degrees[:, 0], self.middle), degrees[:, 1]]) * self._scale

    def in_degrees(self, meters: Coordinates) -> Coordinates:
        return meters / self._scale

    def of(self, shape: BaseGeometry) -> BaseGeometry:
        return shapely.transform(shape, self.in_meters)

    def area_of(self, shape: BaseGeometry) -> BaseGeometry:
        """A shape's polygons on the plane, mended if their edges cross."""
        return shapely.make_valid(
            shapely.MultiPolygon(polygons_in(self.of(shape))), method="structure", keep_collapsed=False
        )

    def rings(self, area: BaseGeometry) -> list[Line]:
        """An area's rings in degrees. Holes are rings too, so a point is inside if an odd number of them hold it."""
        rings = (ring for polygon in polygons_in(area) for ring in shapely.get_rings(polygon))
        return [self.in_degrees(shapely.get_coordinates(ring)).round(6).tolist() for ring in rings]


def polygons_in(shape: BaseGeometry) -> list[shapely.Polygon]:
    if isinstance(shape, shapely.Polygon):
        return [] if shape.is_empty else [shape]
    return [polygon for part in getattr(shape, "geoms", ()) for polygon in polygons_in(part)]


def joined(areas: Iterable[BaseGeometry]) -> BaseGeometry:
    """The union of some areas, without any stray lines or points."""
    return shapely.MultiPolygon(polygons_in(shapely.union_all(list(areas))))


def widened(shape: BaseGeometry, meters: float) -> BaseGeometry:
    """Roughly all that is within some distance of a shape. It is far quicker than the exact area."""
    parts = shapely.simplify(shapely.get_parts(shape), meters / 10)
    return joined(shapely.buffer(parts, meters, quad_segs=3))


def _beside(lons: Coordinates, middle: float) -> Coordinates:
    return lons + 360 * numpy.round((middle - lons) / 360)
