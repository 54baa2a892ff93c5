"""Gathers what a picture of a whole coast's zones shows."""

from collections.abc import Container

import numpy
import shapely
from shapely.geometry.base import BaseGeometry

from tsunami_feed import geo
from tsunami_feed.evacuation.basemap import Basemap
from tsunami_feed.evacuation.plane import Plane, joined, widened
from tsunami_feed.evacuation.prepared import Line, Overview

STEPS_ACROSS = 1500  # Finer than the screen, so that the picture can be enlarged.
MOST_TOWNS = 200
NEAR_THE_ZONES_METERS = 8_000


def overview_of(
    areas: dict[str, BaseGeometry], basemap: Basemap | None, plane: Plane, coasts: Container[str]
) -> Overview:
    everything = shapely.GeometryCollection(list(areas.values()))
    if everything.is_empty:
        return Overview({}, [], [], [])
    west, south, east, north = everything.bounds
    tolerance = max(east - west, north - south) / STEPS_ACROSS

    def drawn(area: BaseGeometry) -> list[Line]:
        return plane.rings(area.simplify(tolerance))

    towns = _towns_in(joined(widened(area, NEAR_THE_ZONES_METERS) for area in areas.values()), plane, coasts)
    rings = {label: drawn(area) for label, area in areas.items() if not area.is_empty}
    if basemap and basemap.shore:
        return Overview(rings, towns, drawn(basemap.extent), drawn(basemap.shore.drawn_sea))
    return Overview(rings, towns, [], [])


def _towns_in(area: BaseGeometry, plane: Plane, coasts: Container[str]) -> list[tuple[str, float, float]]:
    towns = geo.largest_settlements(coasts)
    spots = plane.in_meters(numpy.array([(town.point.lon, town.point.lat) for town in towns]).reshape(-1, 2))
    near = [town for town, is_near in zip(towns, shapely.contains_xy(area, spots), strict=True) if is_near]
    return [(town.name, town.point.lon, town.point.lat) for town in near[:MOST_TOWNS]]
