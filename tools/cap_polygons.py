"""Turns shapes into polygons that CAP can hold."""

from collections.abc import Iterator

import shapely
from shapely import Geometry, Polygon

GRID = 0.001
POINTS_PER_POLYGON = 100


def polygons(shape: Geometry) -> Iterator[Polygon]:
    for part in shapely.get_parts(shape):
        if isinstance(part, Polygon):
            if not part.is_empty:
                yield part
        elif hasattr(part, "geoms"):
            yield from polygons(part)


def without_ponds(polygon: Polygon) -> Polygon:
    return Polygon(polygon.exterior, [hole for hole in polygon.interiors if Polygon(hole).area > polygon.area / 20])


def split(polygon: Polygon) -> Iterator[Polygon]:
    """Cuts a polygon until each piece is short and has no hole, which CAP cannot express."""
    if not polygon.interiors and len(polygon.exterior.coords) <= POINTS_PER_POLYGON:
        yield polygon
        return
    west, south, east, north = (polygon.interiors[0] if polygon.interiors else polygon).bounds
    if east - west > north - south:
        middle = round((west + east) / 2, 3)
        halves = shapely.box(-180, -90, middle, 90), shapely.box(middle, -90, 180, 90)
    else:
        middle = round((south + north) / 2, 3)
        halves = shapely.box(-180, -90, 180, middle), shapely.box(-180, middle, 180, 90)
    for half in halves:
        for piece in polygons(shapely.intersection(polygon, half, grid_size=GRID)):
            yield from split(piece)


def as_cap(polygon: Polygon) -> str:
    """Anticlockwise, as GeoJSON wants it; latitude first, as CAP does."""
    ring = shapely.orient_polygons(polygon).exterior.coords
    return " ".join(f"{round(lat, 3)},{round(lon, 3)}" for lon, lat in ring)
