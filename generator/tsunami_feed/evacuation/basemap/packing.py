"""Packs a basemap into a few files that every phone fetches, so that no request tells where its reader is.

The first has the water and the streets that are nearest to the zones. Each later one adds streets from further off.
"""

import json
import zlib
from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy
import shapely
from shapely.geometry.base import BaseGeometry

from tsunami_feed.evacuation.basemap.shapes import Basemap, Way, WayKind
from tsunami_feed.evacuation.plane import NOWHERE, Plane, joined, polygons_in
from tsunami_feed.model import grouped

UNITS = 30_000  # to a degree, so that no point moves by more than three meters
MOST_COMPRESSED_BYTES = 280_000  # in one file
MOST_FILES = 4
TOLERANCE_METERS = 4.0
MOST_POINTS_OF_WATER = 25_000
SMALLEST_POND_SQUARE_METERS = 400
MOST_PLACES = 300
COLUMN_METERS = 250  # Ways are written column by column, so that the steps between them are short.
FEWEST_BYTES_OF_A_WAY = 4
# A way counts as this much further from the zones than it is, so that the lesser ones wait.
HANDICAP_METERS = {
    WayKind.MAIN: -3_000,
    WayKind.STREET: 0,
    WayKind.PATH: 1_000,
    WayKind.STREAM: 1_000,
    WayKind.LANE: 1_500,
}


def packed(basemap: Basemap, danger: BaseGeometry, plane: Plane) -> list[dict[str, Any]]:
    """The documents, in the order in which they are fetched."""
    sea = basemap.shore.drawn_sea if basemap.shore else NOWHERE
    waiting = _by_urgency(_merged(basemap.ways), sea if danger.is_empty else danger)
    besides: dict[str, Any] = {
        "units": UNITS,
        "hasShore": bool(basemap.shore),
        "extent": _encoded(shapely.get_rings(polygons_in(basemap.extent)), plane),
        "water": _encoded(_edges_of(joined([sea, basemap.lakes & basemap.extent])), plane),
        "places": [name for name, _ in basemap.places[:MOST_PLACES]],
        "placesAt": _encoded((spot for _, spot in basemap.places[:MOST_PLACES]), plane),
    }
    documents: list[dict[str, Any]] = []
    while waiting and len(documents) < MOST_FILES:
        count = _how_many_fit(waiting, besides, plane)
        documents.append(besides | _as_document(waiting[:count], plane))
        waiting = waiting[count:]
        besides = {"units": UNITS}
    documents[-1]["lacksStreets"] = bool(waiting)
    return documents


def _merged(ways: list[Way]) -> list[Way]:
    """OpenStreetMap splits a street wherever anything about it changes."""
    merged = []
    for (kind, name), pieces in grouped(ways, lambda way: (way.kind, way.name)).items():
        lines = shapely.get_parts(shapely.line_merge(shapely.MultiLineString([way.line for way in pieces])))
        merged += [Way(kind, name, line) for line in shapely.simplify(lines, TOLERANCE_METERS)]
    return merged


def _by_urgency(ways: list[Way], danger: BaseGeometry) -> list[Way]:
    meters = numpy.zeros(len(ways))
    if not danger.is_empty:
        lines = [way.line for way in ways]
        edge = shapely.get_coordinates(danger.simplify(50).segmentize(200))
        spots = shapely.get_parts(shapely.MultiPoint(edge))
        meters = shapely.STRtree(spots).query_nearest(lines, return_distance=True, all_matches=False)[1]
        meters[shapely.STRtree(lines).query(danger, "intersects")] = 0
    handicaps = [HANDICAP_METERS[way.kind] for way in ways]
    return [ways[index] for index in numpy.argsort(meters + handicaps, kind="stable")]


def _how_many_fit(ways: list[Way], besides: dict[str, Any], plane: Plane) -> int:
    """A way's share of a file hardly varies, so a few tries are enough."""
    count = min(len(ways), MOST_COMPRESSED_BYTES // FEWEST_BYTES_OF_A_WAY)
    while count > 1:
        size = len(zlib.compress(json.dumps(besides | _as_document(ways[:count], plane)).encode()))
        if size <= MOST_COMPRESSED_BYTES:
            break
        count = max(int(0.97 * count * MOST_COMPRESSED_BYTES / size), 1)
    return count


def _as_document(ways: list[Way], plane: Plane) -> dict[str, Any]:
    def place_in_line(way: Way) -> tuple[float, float]:
        x, y = way.line.coords[0]
        return x // COLUMN_METERS, y

    by_kind = grouped(sorted(ways, key=place_in_line), lambda way: way.kind)
    return {
        "ways": [
            {"kind": kind, "names": [way.name for way in own], "lines": _encoded((way.line for way in own), plane)}
            for kind, own in by_kind.items()
        ]
    }


def _edges_of(water: BaseGeometry) -> list[BaseGeometry]:
    """Its rings, as exact as there is room for."""
    rings = shapely.get_rings(polygons_in(water))
    areas = shapely.area(shapely.polygons(rings)) if len(rings) else numpy.zeros(0)
    tolerance = TOLERANCE_METERS
    while True:
        kept = shapely.simplify(rings[areas >= max(SMALLEST_POND_SQUARE_METERS, 10 * tolerance**2)], tolerance)
        if shapely.count_coordinates(kept) <= MOST_POINTS_OF_WATER:
            return list(kept)
        tolerance *= 1.5


def _encoded(lines: Iterable[BaseGeometry], plane: Plane) -> str:
    """Lines in the usual polyline encoding, parted by spaces. Each begins with the step from the end of the last."""
    points, line_of = shapely.get_coordinates(list(lines), return_index=True)
    steps = numpy.diff(numpy.round(plane.in_degrees(points) * UNITS).astype(int), axis=0, prepend=0).tolist()
    is_first = numpy.diff(line_of, prepend=0).tolist()
    return "".join(
        " " * new + _number(east) + _number(north) for new, (east, north) in zip(is_first, steps, strict=True)
    )


@cache
def _number(value: int) -> str:
    rest = ~(value << 1) if value < 0 else value << 1
    letters = ""
    while rest >= 32:
        letters += chr(63 + 32 + rest % 32)
        rest //= 32
    return letters + chr(63 + rest)
