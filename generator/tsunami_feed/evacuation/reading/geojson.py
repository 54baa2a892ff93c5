"""Reads GeoJSON as agencies export it. In longitude and latitude it needs no extra."""

import json
import re
from collections.abc import Iterator
from typing import Any

import numpy
import shapely
from shapely.geometry.base import BaseGeometry

from tsunami_feed.evacuation.faults import Fault, FaultError, need_the_extra
from tsunami_feed.evacuation.plane import Coordinates
from tsunami_feed.evacuation.reading.features import DOWNLOAD_AGAIN, FORMATS, Feature, ShapeFile, as_text

IN_DEGREES = re.compile(r"(CRS:?84|\D4326|\D4269)$", re.IGNORECASE)  # NAD83 is within 2 m of WGS 84.
MALFORMED = (LookupError, TypeError, ValueError, AttributeError, RecursionError, shapely.errors.ShapelyError)
A_PAGE_OF_MORE = Fault(
    "the download was cut short: the server says that it has more features than it sent",
    "Use the agency's Download button for the whole file, and not a query of its map service.",
)


def read_geojson(data: bytes) -> ShapeFile:
    document = _parsed(data)
    try:
        layer = as_text(document.get("name"))
        features = [_feature(number, each, layer) for number, each in enumerate(_rows_of(document), start=1)]
        declared = str(((document.get("crs") or {}).get("properties") or {}).get("name") or "")
        shapes = ShapeFile("GeoJSON", features, cut_short=A_PAGE_OF_MORE if _has_more(document, features) else None)
    except MALFORMED:
        raise FaultError("it is JSON, but not GeoJSON", f"Download it again, as {FORMATS}.") from None
    if not declared or IN_DEGREES.search(declared):
        return shapes
    need_the_extra(f"its coordinate system, {as_text(declared)},")
    from tsunami_feed.evacuation.reading.projections import in_degrees

    features, name = in_degrees(features, declared)
    return shapes._replace(features=features, coordinates=name)


def _parsed(data: bytes) -> Any:
    try:
        try:
            return json.loads(data, strict=False)
        except UnicodeDecodeError:
            return json.loads(data.decode("cp1252", "replace"), strict=False)
    except (ValueError, RecursionError) as error:
        raise FaultError(f"it is cut short or damaged: {error}", DOWNLOAD_AGAIN) from None


def _rows_of(document: Any) -> list[Any]:
    if document["type"] == "FeatureCollection":
        return list(document["features"])
    return [document if document["type"] == "Feature" else {"geometry": document}]


def _has_more(document: Any, features: list[Feature]) -> bool:
    """As ArcGIS, GeoServer and OGC's API each say it."""
    if any((each or {}).get("exceededTransferLimit") for each in (document, document.get("properties"))):
        return True
    totals = (document.get(key) for key in ("totalFeatures", "numberMatched"))
    has_a_next_page = any(isinstance(link, dict) and link.get("rel") == "next" for link in document.get("links") or ())
    return has_a_next_page or any(isinstance(total, int) and total > len(features) for total in totals)


def _feature(number: int, row: Any, layer: str) -> Feature:
    values = {as_text(field): as_text(value) for field, value in (row.get("properties") or {}).items()}
    try:
        parts = list(_parts_of(row["geometry"]))
    except MALFORMED:
        parts = []
    return Feature(number, values, shapely.GeometryCollection(parts) if parts else None, layer)


def _parts_of(geometry: Any) -> Iterator[BaseGeometry]:
    kind = geometry["type"]
    if kind == "GeometryCollection":
        yield from (part for each in geometry["geometries"] for part in _parts_of(each))
        return
    for each in geometry["coordinates"] if kind.startswith("Multi") else [geometry["coordinates"]]:
        match kind.removeprefix("Multi"):
            case "Point":
                yield shapely.Point(_positions([each]))
            case "LineString":
                yield shapely.LineString(_positions(each))
            case "Polygon" if each and len(each[0]) >= 3:  # Simplifying leaves scraps that have no area.
                yield shapely.Polygon(_positions(each[0]), [_positions(hole) for hole in each[1:] if len(hole) >= 3])


def _positions(written: Any) -> Coordinates:
    """Without their heights."""
    positions = numpy.array([(position[0], position[1]) for position in written], dtype=float)
    if not numpy.isfinite(positions).all():
        raise ValueError("a position is no number")
    return positions
