"""Which pieces of the coast a CAP area touches, and which it takes in whole."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from tsunami_feed import geo
from tsunami_feed.geo import Coast
from tsunami_feed.model import Point
from tsunami_feed.reading.authority.documents import pairs_of, text_of, texts_of
from tsunami_feed.reading.tex.document import Element

if TYPE_CHECKING:
    from shapely import GeometryCollection
    from shapely.geometry.base import BaseGeometry

# A country's outline is rough, and can lack an outer island.
MARGIN_OF_A_COUNTRY_DEGREES = 0.5
# Our outlines reach inland and out to sea, so no share of their area tells a whole coast from a neighbour's edge.
WHOLE_FROM = 0.8  # of a piece's length
WIDEST_CIRCLE_KM = 3000


class Coverage(NamedTuple):
    """What one area does to the coast."""

    touched: frozenset[str] = frozenset()
    whole: frozenset[str] = frozenset()
    is_known: bool = True


def coverage_of(areas: Sequence[Element], coast: Coast) -> Coverage:
    """For all the areas of a block. Where there is none that can be read, it may include the coast."""
    shapes = [list(_shapes(area)) for area in areas]
    coded = [_by_its_codes(area, coast) for area in areas]
    named = frozenset(piece for each in coded for piece in each or ())
    touched, whole = _under([shape for each in shapes for shape in each], coast)
    are_all_read = all(drawn or codes is not None for drawn, codes in zip(shapes, coded, strict=True))
    lacks_an_outline = any(shapes) and not all(geo.coast_covering(piece).outline for piece in coast.pieces)
    return Coverage(named | touched, named | whole, bool(areas) and are_all_read and not lacks_an_outline)


def _by_its_codes(area: Element, coast: Coast) -> frozenset[str] | None:
    """None if it has no code that we know. The coast's own name is as good as one."""
    if text_of(area, "areaDesc").casefold() == coast.name.casefold() and not texts_of(area, "polygon"):
        return coast.pieces
    found = [_pieces_coded(name.upper(), value.upper(), coast) for name, value in pairs_of(area, "geocode")]
    known = [pieces for pieces in found if pieces is not None]
    return coast.pieces.intersection(frozenset().union(*known)) if known else None


def _pieces_coded(name: str, value: str, coast: Coast) -> frozenset[str] | None:
    if name == "UGC" and (code := geo.read_code(value)):
        return geo.coast_covering(code).pieces
    if name in ("SAME", "FIPS6") and re.fullmatch(r"\d{6}", value):
        return frozenset(piece for piece in coast.pieces if _is_in_county(piece, value, coast))
    if name.startswith("ISO") and (code := geo.read_code(value[3:] if value[:3] == "CA-" else f"country/{value}")):
        return frozenset([str(code)])
    return None


def _is_in_county(piece: str, same_code: str, coast: Coast) -> bool:
    """A zone can run on into a county that is not the operator's. A code that ends in 000 is a whole state's."""
    own = {each for county in coast.counties for each in geo.zone(county).same_codes}
    counties = [each for each in geo.zone(piece).same_codes if not own or each in own]
    return any(each[1:].startswith(same_code[1:].removesuffix("000")) for each in counties)


def _under(shapes: Sequence[BaseGeometry], coast: Coast) -> tuple[frozenset[str], frozenset[str]]:
    """The pieces that these shapes touch, and those that they run along from end to end."""
    import shapely  # It is large, and the helpers of an import load every reader.

    touched = set()
    whole = set()
    for piece in coast.pieces if shapes else ():
        if not (parts := geo.coast_covering(piece).outline):
            continue
        outline = _beside(list(geo.shape_of(parts).geoms), _middle(shapes[0]))
        near = _beside(shapes, _middle(outline))
        margin = MARGIN_OF_A_COUNTRY_DEGREES if geo.country_of(piece) else 0
        if outline.distance(near) <= margin:
            touched.add(piece)
            reached = shapely.intersection(list(outline.geoms), near.convex_hull.buffer(margin))
            if _length(shapely.GeometryCollection(list(reached))) >= WHOLE_FROM * _length(outline):
                whole.add(piece)
    return frozenset(touched), frozenset(whole)


def _beside(shapes: Sequence[BaseGeometry], longitude: float) -> GeometryCollection:
    """The shapes, each moved by whole turns of the earth to the same side of 180° as that longitude."""
    from shapely import GeometryCollection
    from shapely.affinity import translate

    return GeometryCollection([translate(shape, 360 * round((longitude - _middle(shape)) / 360)) for shape in shapes])


def _middle(shape: BaseGeometry) -> float:
    west, _, east, _ = shape.bounds
    return (west + east) / 2


def _length(shape: BaseGeometry) -> float:
    west, south, east, north = shape.bounds
    return 0 if shape.is_empty else math.hypot((east - west) * math.cos(math.radians(south)), north - south)


def _shapes(area: Element) -> Iterator[BaseGeometry]:
    """Nothing, unless each of its polygons and circles can be read."""
    import shapely

    try:
        rings = [*map(_polygon, filter(None, texts_of(area, "polygon"))), *map(_circle, texts_of(area, "circle"))]
    except ValueError:
        return
    for ring in rings:
        shape = shapely.Polygon(ring)
        yield shape if shape.is_valid else shapely.MultiPoint(ring).convex_hull


def _polygon(written: str) -> list[tuple[float, float]]:
    """Its longitudes run on past 180°, so that it stays in one piece."""
    ring: list[tuple[float, float]] = []
    for lat, lon in map(_point, re.sub(" ?, ?", ",", written).split()):
        ring.append((lon + 360 * round((ring[-1][0] - lon) / 360) if ring else lon, lat))
    if len(ring) < 4:
        raise ValueError
    return ring


def _circle(written: str) -> list[tuple[float, float]]:
    """One with no radius is an epicentre, and no area."""
    middle, radius = written.split()
    if not 0 < float(radius) <= WIDEST_CIRCLE_KM:
        raise ValueError
    edge = (_point(middle).moved(float(radius), bearing) for bearing in range(0, 360, 10))
    return [(each.lon, each.lat) for each in edge]


def _point(written: str) -> Point:
    lat, lon = map(float, written.split(","))
    if not (abs(lat) <= 90 and abs(lon) <= 360):
        raise ValueError
    return Point(lat, lon)
