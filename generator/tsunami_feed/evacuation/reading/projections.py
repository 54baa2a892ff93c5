"""Brings features from the coordinate system that their file declares to longitude and latitude."""

import numpy
import pyproj
import shapely

from tsunami_feed.evacuation.faults import FaultError
from tsunami_feed.evacuation.plane import Coordinates
from tsunami_feed.evacuation.reading.features import Feature

EQUATORS_RADIUS_METERS = 6_378_137  # in WGS 84, and in every datum that is within a few meters of it
EXPORT_AGAIN = "Export it again as WGS 84 (EPSG:4326): in QGIS, choose that CRS under Export, Save Features As."


def in_degrees(features: list[Feature], declared: str) -> tuple[list[Feature], str]:
    """The features in WGS 84, and the name of the system that they were in."""
    try:
        system = pyproj.CRS(declared)
        # An old datum is hundreds of meters off, so its shift must be known.
        is_modern = bool(system.ellipsoid and round(system.ellipsoid.semi_major_metre) == EQUATORS_RADIUS_METERS)
        transformer = pyproj.Transformer.from_crs(system, "EPSG:4326", always_xy=True, allow_ballpark=is_modern)
    except pyproj.exceptions.ProjError:
        raise FaultError(f"its coordinate system cannot be converted: {declared[:60]}", EXPORT_AGAIN) from None

    def convert(positions: Coordinates) -> Coordinates:
        converted = numpy.column_stack(transformer.transform(positions[:, 0], positions[:, 1]))
        if not numpy.isfinite(converted).all():
            raise FaultError(f"its coordinates do not fit the system that it declares, {system.name}", EXPORT_AGAIN)
        return converted

    return [each._replace(shape=shapely.transform(each.shape, convert)) for each in features], system.name
