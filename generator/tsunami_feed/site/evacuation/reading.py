"""Reads polygons from GeoJSON as agencies export it. Any fault is a ValueError that says what to do."""

import json
import math
import re
from collections.abc import Iterator
from typing import Any

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

NAME_PROPERTIES = (
    "name", "zonename", "evaczone", "evacuationzone", "zone", "label", "title", "nombre", "nom", "zonetype",
    "zonedesc", "areaname", "evacuate", "location", "description", "zoneid", "type",
)  # fmt: skip
LONGEST_NAME = 80
HOW_TO_EXPORT = (
    "its coordinates are not longitudes and latitudes, so they are probably projected. Export it again as WGS 84 "
    "(EPSG:4326). In QGIS, choose that CRS under Export, Save Features As. Or run: "
    "ogr2ogr -t_srs EPSG:4326 zones.geojson YOUR_FILE"
)

Ring = list[tuple[float, float]]


def read_zones(data: bytes) -> dict[str, BaseGeometry]:
    """By name. The longitudes of a coast that crosses 180° run on past it."""
    try:
        found = list(_polygons(json.loads(data), ""))
    except (json.JSONDecodeError, UnicodeDecodeError) as error:
        raise ValueError(f"it is not GeoJSON: {error}") from None
    except (LookupError, TypeError, AttributeError, RecursionError):
        raise ValueError("it is not GeoJSON: a feature or its coordinates are malformed") from None
    if not found:
        raise ValueError("it has no polygons. Export the zones' areas as GeoJSON, and not their lines or points")
    middle = found[0][1][0][0][0]
    zones: dict[str, list[BaseGeometry]] = {}
    for name, rings in found:
        outer, *holes = ([(lon + 360 * round((middle - lon) / 360), lat) for lon, lat in ring] for ring in rings)
        zones.setdefault(name, []).append(shapely.make_valid(Polygon(outer, holes)))
    return {name: shapely.union_all(shapes) for name, shapes in zones.items()}


def _polygons(node: Any, name: str) -> Iterator[tuple[str, list[Ring]]]:
    match node and node["type"]:
        case "FeatureCollection" | "GeometryCollection":
            for each in node.get("features") or node.get("geometries") or ():
                yield from _polygons(each, name)
        case "Feature":
            yield from _polygons(node["geometry"], _name_in(node.get("properties") or {}))
        case "Polygon" | "MultiPolygon" as kind:
            for polygon in [node["coordinates"]] if kind == "Polygon" else node["coordinates"]:
                if polygon and len(polygon[0]) >= 3:
                    yield name, [_ring(ring) for ring in polygon if len(ring) >= 3]


def _ring(positions: Any) -> Ring:
    ring = [(float(lon), float(lat)) for lon, lat, *_ in positions]
    if not all(math.isfinite(lon) and -360 <= lon <= 360 and -90 <= lat <= 90 for lon, lat in ring):
        raise ValueError(HOW_TO_EXPORT)
    return ring


def _name_in(properties: dict[str, Any]) -> str:
    plain = {re.sub("[^a-z]", "", key.lower()): value for key, value in properties.items()}
    keys = (*NAME_PROPERTIES, *(key for key in plain if "name" in key))
    values = (plain.get(key) for key in keys)
    name = next((str(value) for value in values if isinstance(value, str | int) and str(value).strip()), "")
    return " ".join("".join(each if each.isprintable() else " " for each in name).split())[:LONGEST_NAME]
