"""The operator's coast on the plane: its outline and its rough shore."""

from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from tsunami_feed import geo
from tsunami_feed.evacuation.plane import Plane, joined, polygons_in, widened
from tsunami_feed.model import Point

EDGE_POINTS = 40
AROUND_IT_METERS = 10_000


class OwnGround:
    """The ground that the operator answers for. Its outline is a little too wide, and takes in the nearest sea."""

    def __init__(self, coast: geo.Coast) -> None:
        self.coast = coast
        outline = geo.shape_of(coast.outline)
        self.plane = Plane([outline])
        # An island's outline is a strip along its shore.
        self.outline = joined(shapely.Polygon(each.exterior) for each in polygons_in(self.plane.area_of(outline)))
        self.surroundings = widened(self.outline, AROUND_IT_METERS)
        shapely.prepare([self.outline, self.surroundings])

    def kilometers_to(self, shape: BaseGeometry) -> float:
        """How far a shape in degrees is from the coast, roughly."""
        lon, lat = shapely.get_coordinates(shape)[0]
        return min(map(Point(lat, lon).kilometers_to, self._edge))

    @cached_property
    def _edge(self) -> list[Point]:
        return geo.points_along(self.coast.outline, EDGE_POINTS)

    def rough_shore(self) -> BaseGeometry:
        lines = shapely.MultiLineString([line for _, line in geo.shores_of(self.coast.lies_on)])
        return self.plane.of(lines) & self.surroundings
