"""The streets, water and shore of an OpenStreetMap extract."""

from pathlib import Path

import shapely
from shapely import LineString

from tsunami_feed.evacuation.basemap.shapes import Basemap, Shore, WayKind
from tsunami_feed.evacuation.basemap.shore import shore_of
from tsunami_feed.evacuation.faults import FaultError, need_the_extra
from tsunami_feed.evacuation.own_ground import OwnGround
from tsunami_feed.evacuation.plane import joined

MARGIN_METERS = 3_000  # around an extract that does not say how far it reaches, so that it shows some sea
MOST_STREETS_AT_SEA = 0.4  # Piers and bridges are there.


def read_basemap(path: Path, own: OwnGround) -> Basemap:
    """The part of an extract that is around the operator's coast."""
    need_the_extra("a basemap")
    from tsunami_feed.evacuation.basemap.extract import read_extract

    extract = read_extract(path, own)
    streets = [way.line for way in extract.ways if way.kind is not WayKind.STREAM]
    if not own.outline.intersects(shapely.MultiLineString(streets)):
        raise FaultError("it has no streets on the coast", "Get an extract of your own county or state.")
    filled = shapely.MultiLineString([*streets, *extract.coastline]).convex_hull
    box = extract.box or filled.envelope.buffer(MARGIN_METERS, join_style="mitre")
    extent = box & own.surroundings.envelope
    shore = shore_of(extract.coastline, extent, filled, joined([*extract.lakes, *extract.beaches]))
    if shore and _floods(shore, streets):
        shore = None
    return Basemap(extent, extract.ways, joined(extract.lakes), extract.places, shore)


def _floods(shore: Shore, streets: list[LineString]) -> bool:
    """Whether the sea lies over the streets, as when an extract has its islets' coastline and not the mainland's."""
    starts = shapely.get_coordinates(shapely.get_point(streets, 0))
    return bool(shapely.contains_xy(shore.drawn_sea, starts).mean() > MOST_STREETS_AT_SEA)


__all__ = ["Basemap", "Shore", "read_basemap"]
