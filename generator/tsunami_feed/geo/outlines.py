"""The outline of a segment: its US zones, Canada's coast between its break points, or strips along named places."""

import math
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from tsunami_feed.geo.countries import country_of, names_in, ocean_of, place_named
from tsunami_feed.geo.packed import packed_rows
from tsunami_feed.geo.sections import REDRAWN, SECTION_OF
from tsunami_feed.geo.zones import codes_beginning, zone
from tsunami_feed.model import Bulletin, Point, Segment, Stretch, product

if TYPE_CHECKING:
    from shapely import Geometry, MultiPolygon

Ring = tuple[tuple[float, float], ...]
CANADA = {"BC": "west", "NB": "east", "NL": "east", "NS": "east", "PE": "east", "QC": "east"}
# The pieces of the west coast that the centre means by a whole group of codes. One code's own share is not known.
CANADIAN_ZONES = {
    "096 097 098 099": range(1, 14),
    "160 142 141 150 121": range(1, 7),
    "220 210 922 912 921 911 110": range(6, 14),
}
WITHIN = " within "  # joins a part to the circle that it is cut down to
RADIUS_MARGIN_KM = 15  # The strips are rough, and so is a first epicentre.
NEAR_CANADA = 1.5  # degrees from a station


class Outline(NamedTuple):
    parts: tuple[str, ...] = ()  # keys for polygons_of
    drawn: tuple[str, ...] = ()  # the zone codes, or else the names, that those stand for
    undrawn: tuple[str, ...] = ()  # and the rest. An outline is never guessed


def outline_of(segment: Segment, bulletin: Bulletin) -> Outline:
    # The break points of an alert that has partly ended take in too much.
    stretches = () if segment.carried and not segment.carried.whole else segment.stretches
    if segment.zones_are_ours:
        stretches = tuple(
            dict.fromkeys(
                SECTION_OF[code].stretch for code in segment.zones if code[:2] in CANADA and code in SECTION_OF
            )
        )
    if segment.zones:
        return _of_zones(segment.zones, stretches)
    if ocean := ocean_of(bulletin):
        return _of_names(names_in(segment), ocean)
    if not product(bulletin.product).audience.regions:
        return Outline(undrawn=names_in(segment))
    return Outline(tuple(part for each in stretches for coast in _stations() for part in _between(each, coast, True)))


def parts_shown(segment: Segment, bulletin: Bulletin) -> tuple[str, ...]:
    """Those of its outline, cut down to its radius. If that leaves nothing, it is our outline that is wrong."""
    parts = outline_of(segment, bulletin).parts
    if not (segment.within_km and (source := bulletin.origin.point)):
        return parts
    clipped = (f"{part}{WITHIN}{source.lat},{source.lon},{segment.within_km}" for part in parts)
    return tuple(filter(polygons_of, clipped)) or parts


@lru_cache(maxsize=256)
def _clipped(part: str, circle: str) -> tuple[str, ...]:
    import shapely

    lat, lon, km = map(float, circle.split(","))
    source = Point(lat, lon)
    edge = [source.moved(km + RADIUS_MARGIN_KM, bearing) for bearing in range(0, 360, 6)]
    discs = [shapely.Polygon([(each.lon + turn, each.lat) for each in edge]).buffer(0) for turn in (-360, 0, 360)]
    pieces = shapely.get_parts([shapely.intersection(shape, disc) for shape in _shapes(part) for disc in discs])
    outer = (shapely.orient_polygons(each).exterior for each in pieces if each.area)
    return tuple(" ".join(f"{y},{x}" for x, y in ring.coords) for ring in outer)


@lru_cache(maxsize=256)
def _of_zones(zones: tuple[str, ...], stretches: tuple[Stretch, ...]) -> Outline:
    coasts = sorted({CANADA[code[:2]] for code in zones if code[:2] in CANADA})
    pieces = {coast: [part for each in stretches for part in _between(each, coast, False)] for coast in coasts}
    if "west" in pieces and not pieces["west"]:
        groups = (span for codes, span in CANADIAN_ZONES.items() if all(f"BCZ{n}" in zones for n in codes.split()))
        pieces["west"] = list(filter(polygons_of, (f"west/{number}" for span in groups for number in span)))
    outlined = [code for code in zones if zone(code).polygons]
    drawn = [code for code in zones if zone(code).polygons or pieces.get(CANADA.get(code[:2], ""))]
    parts = dict.fromkeys([*outlined, *(part for each in pieces.values() for part in each)])
    return Outline(tuple(parts), tuple(drawn), tuple(sorted({*zones} - {*drawn}, key=zones.index)))


@lru_cache(maxsize=256)
def _of_names(names: tuple[str, ...], ocean: str) -> Outline:
    keys = {name: f"{place.name}/{ocean}" for name in names if (place := place_named(name))}
    drawn = {name: key for name, key in keys.items() if key in _strips()}
    return Outline(tuple(dict.fromkeys(drawn.values())), tuple(drawn), tuple(n for n in names if n not in drawn))


def _between(stretch: Stretch, coast: str, only_if_near: bool) -> Iterator[str]:
    if stretch.start_point and stretch.end_point:
        ends = [
            min((_degrees(point, station), number) for number, station in _stations()[coast])
            for point in (stretch.start_point, stretch.end_point)
        ]
        if not only_if_near or max(ends)[0] < NEAR_CANADA:
            first, last = sorted(number for _, number in ends)
            yield from filter(polygons_of, (f"{coast}/{number}" for number in range(first, last + 1)))


def _degrees(a: Point, b: Point) -> float:
    return math.hypot(a.lat - b.lat, ((a.lon - b.lon + 180) % 360 - 180) * math.cos(math.radians(b.lat)))


def polygons_of(part: str) -> tuple[str, ...]:
    """As CAP writes them."""
    if WITHIN in part:
        return _clipped(*part.split(WITHIN))
    return _strips()[part] if "/" in part else zone(part).polygons


def rings(part: str) -> list[Ring]:
    """As (longitude, latitude) points, closed and anticlockwise."""
    polygons = ((point.split(",") for point in polygon.split()) for polygon in polygons_of(part))
    return [tuple((float(lon), float(lat)) for lat, lon in points) for points in polygons]


@lru_cache(maxsize=64)
def shape_of(parts: tuple[str, ...]) -> "MultiPolygon":
    """One valid MultiPolygon, though the parts overlap."""
    import shapely  # slow to load, and many commands do without it

    joined = shapely.union_all([each for part in parts for each in _shapes(part)])
    return shapely.orient_polygons(shapely.MultiPolygon(list(shapely.get_parts(joined))))


def as_geojson(parts: tuple[str, ...]) -> str:
    """Where two edges cross, every digit is kept: rounding could make the shape invalid again."""
    import shapely

    return str(shapely.to_geojson(shape_of(parts)))


def nearest(codes: tuple[str, ...], point: Point) -> tuple[str, ...]:
    """The zone that is closest to a point, or none if none has an outline."""
    import shapely

    spot = shapely.Point(point.lon, point.lat)
    distances = [(shapely.distance(_shapes(code), spot).min(), code) for code in codes if zone(code).polygons]
    return (min(distances)[1],) if distances else ()


@lru_cache(maxsize=4096)
def degrees_from(parts: tuple[str, ...], point: Point) -> float:
    import shapely

    shapes = [each for part in parts for each in _shapes(part)]
    return float(shapely.distance(shapes, shapely.Point(point.lon, point.lat)).min()) if shapes else math.inf


def points_along(parts: tuple[str, ...], most: int) -> list[Point]:
    """Some corners of an outline, evenly spread. They are enough for a rough distance to it."""
    corners = [corner for part in parts for polygon in polygons_of(part) for corner in polygon.split()]
    return [Point(*map(float, corner.split(","))) for corner in corners[:: len(corners) // most + 1]]


def parts_of_coast(code: str) -> list[str]:
    """The outline of a whole region or country."""
    if code in CANADA:
        return [key for key, polygons in _strips().items() if polygons and key.startswith(f"{CANADA[code]}/")]
    if country_of(code):
        return [key for kind, key, coast, *_ in packed_rows("coasts") if (kind, coast) == ("country", code)]
    own = [each for each in codes_beginning(f"{code}Z") if zone(each).polygons and each not in REDRAWN]
    return [each for each in own if each in SECTION_OF] or own


@cache
def _shapes(part: str) -> list["Geometry"]:
    import shapely

    return [shapely.Polygon(ring) for ring in rings(part)]


@cache
def _strips() -> dict[str, tuple[str, ...]]:
    return {key: tuple(filter(None, polygons.split("|"))) for _, key, _, _, polygons in packed_rows("coasts")}


@cache
def _stations() -> dict[str, list[tuple[int, Point]]]:
    """For each of Canada's coasts, points with the numbers of their pieces, from south to north."""
    found: dict[str, list[tuple[int, Point]]] = {}
    for kind, key, coast, spots, _ in packed_rows("coasts"):
        for spot in spots.split("|") if kind == "canada" else ():
            found.setdefault(coast, []).append((int(key.partition("/")[2]), Point(*map(float, spot.split(",")))))
    return found
