"""Works out the sea from OpenStreetMap's coastline, which has the land on its left and ends with the extract."""

import math

import numpy
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from tsunami_feed.evacuation.basemap.shapes import Shore
from tsunami_feed.evacuation.plane import Coordinates, joined

BESIDE_THE_LINE_METERS = 0.05
MOST_DISSENT = 0.02  # of the length of an area's shore
HEADING_OVER_METERS = 500
LEAST_DOUBT_METERS = 100
MOST_DOUBT_METERS = 3_000


def shore_of(
    coastline: list[LineString], extent: BaseGeometry, filled: BaseGeometry, wet: BaseGeometry
) -> Shore | None:
    """None if the coastline does not part the sea from the land. `filled` is where the extract surely has data."""
    lines = list(shapely.get_parts(shapely.line_merge(shapely.MultiLineString(coastline), directed=True)))
    guesses = _across_the_breaks([line for line in lines if not line.is_closed], extent)
    edges = shapely.union_all([*lines, *guesses, extent.boundary])
    faces = [
        face for face in shapely.get_parts(shapely.polygonize([edges])) if extent.contains(face.point_on_surface())
    ]
    if not (lines and faces):
        return None
    on_the_left, on_the_right = (_shore_beside(faces, lines, side) for side in (1, -1))
    land = joined(faces[index] for index in numpy.flatnonzero(on_the_right < MOST_DISSENT * on_the_left))
    sea = joined(faces[index] for index in numpy.flatnonzero(on_the_left < MOST_DISSENT * on_the_right))
    if sea.is_empty:
        return None
    doubt = joined(line.buffer(LEAST_DOUBT_METERS + min(line.length, MOST_DOUBT_METERS)) for line in guesses)
    return Shore(joined([sea - doubt]), joined([(land & filled) - doubt]), wet, sea)


def _across_the_breaks(lines: list[LineString], extent: BaseGeometry) -> list[LineString]:
    """Straight lines from each loose end to another line's start, or out of the extent if that is nearer."""
    starts = {index: _way_out(line.reverse(), extent) for index, line in enumerate(lines)}
    ends = {index: _way_out(line, extent) for index, line in enumerate(lines)}
    gaps = sorted(
        (math.dist(lines[end].coords[-1], lines[start].coords[0]), end, start)
        for end, out in ends.items()
        for start, into in starts.items()
        if out and into
    )
    bridges = []
    for meters, end, start in gaps:
        out, into = ends.get(end), starts.get(start)
        if out and into and meters < min(out.length, into.length):
            bridges.append(LineString([ends.pop(end).coords[0], starts.pop(start).coords[0]]))
    return [*bridges, *filter(None, [*starts.values(), *ends.values()])]


def _way_out(line: LineString, extent: BaseGeometry) -> LineString:
    """From a line's end to just beyond the side of the extent that it was heading for. Empty if it is there already."""
    x, y = line.coords[-1]
    west, south, east, north = extent.bounds
    if not (west < x < east and south < y < north):
        return LineString()
    before = line.interpolate(max(line.length - HEADING_OVER_METERS, 0))
    heading = math.atan2(y - before.y, x - before.x)

    def effort(exit: tuple[float, float]) -> float:
        ahead = math.cos(math.atan2(exit[1] - y, exit[0] - x) - heading)
        return math.dist((x, y), exit) / max(ahead, 0.2)

    return LineString([(x, y), min([(west - 1, y), (east + 1, y), (x, south - 1), (x, north + 1)], key=effort)])


def _shore_beside(faces: list[BaseGeometry], lines: list[LineString], side: int) -> Coordinates:
    """For each face, the length of coastline that has it on the left (1) or on the right (-1)."""
    corners = [shapely.get_coordinates(line.segmentize(LEAST_DOUBT_METERS)) for line in lines]
    starts = numpy.concatenate([each[:-1] for each in corners])
    steps = numpy.concatenate([numpy.diff(each, axis=0) for each in corners])
    lengths = numpy.hypot(*steps.T)
    sideways = side * steps[:, ::-1] * (-1, 1) / numpy.maximum(lengths, 1e-9)[:, None]
    beside = shapely.points(starts + steps / 2 + BESIDE_THE_LINE_METERS * sideways)
    face, step = shapely.STRtree(beside).query(faces, "contains")
    return numpy.bincount(face, lengths[step], minlength=len(faces)).astype(float)
