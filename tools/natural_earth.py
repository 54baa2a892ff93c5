"""Reads Natural Earth's shapes from the TopoJSON files that npm packages carry."""

import json
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from typing import Any

import shapely
from shapely import Geometry, LineString, Polygon
from shapely.affinity import translate

Ring = list[tuple[float, float]]
WORLD = shapely.box(-180, -90, 180, 90)


class Atlas:
    def __init__(self, path: Path) -> None:
        topology = json.loads(path.read_text())
        (scale_x, scale_y) = topology["transform"]["scale"]
        (left, bottom) = topology["transform"]["translate"]
        steps = (accumulate(arc, lambda a, b: (a[0] + b[0], a[1] + b[1])) for arc in topology["arcs"])
        self._arcs = [[(x * scale_x + left, y * scale_y + bottom) for x, y in arc] for arc in steps]
        self._objects = topology["objects"]

    def land(self) -> list[Geometry]:
        return [shape for geometry in self._objects["land"]["geometries"] for shape in self._shapes(geometry)]

    def countries(self) -> Iterator[tuple[str, Geometry, Geometry]]:
        """Each one's numeric ISO code, land and coast. An arc that two countries share is a border."""
        geometries = self._objects["countries"]["geometries"]
        uses = Counter(arc for geometry in geometries for arc in _arcs_of(geometry))
        for geometry in geometries:
            coast = [_on_the_plane(LineString(_unrolled(self._arcs[i]))) for i in _arcs_of(geometry) if uses[i] == 1]
            yield geometry.get("id", ""), shapely.union_all(self._shapes(geometry)), shapely.union_all(coast)

    def borders(self, layer: str, within: str | None = None) -> list[Geometry]:
        """`within` is a country's three letters."""
        geometries = self._objects[layer]["geometries"]
        wanted = (geometry for geometry in geometries if not within or geometry["properties"]["gu"] == within)
        uses = Counter(arc for geometry in wanted for arc in _arcs_of(geometry))
        return [_on_the_plane(LineString(_unrolled(self._arcs[arc]))) for arc, count in uses.items() if count > 1]

    def _shapes(self, geometry: dict[str, Any]) -> list[Geometry]:
        polygons = ([_flat(self._ring(ring)) for ring in polygon] for polygon in _polygons_of(geometry))
        return [outer.difference(shapely.union_all(holes)) for outer, *holes in polygons]

    def _ring(self, arcs: list[int]) -> Ring:
        return [point for i in arcs for point in (self._arcs[i] if i >= 0 else self._arcs[~i][::-1])]


def _polygons_of(geometry: dict[str, Any]) -> list[list[list[int]]]:
    return [geometry["arcs"]] if geometry["type"] == "Polygon" else geometry["arcs"]


def _arcs_of(geometry: dict[str, Any]) -> list[int]:
    return [max(i, ~i) for polygon in _polygons_of(geometry) for ring in polygon for i in ring]


def _unrolled(points: Ring) -> Ring:
    unrolled = [points[0]]
    for lon, lat in points[1:]:
        unrolled.append((lon + 360 * round((unrolled[-1][0] - lon) / 360), lat))
    return unrolled


def _flat(ring: Ring) -> Geometry:
    """A ring drawn on the sphere, as a plane shape."""
    unrolled = _unrolled(ring)
    if abs(unrolled[-1][0] - unrolled[0][0]) > 180:  # Antarctica goes round the pole.
        unrolled += [(unrolled[-1][0], -90), (unrolled[0][0], -90)]
    if len(unrolled) < 4:
        return Polygon()
    return _on_the_plane(shapely.make_valid(Polygon(unrolled), method="structure", keep_collapsed=False))


def _on_the_plane(shape: Geometry) -> Geometry:
    """Cut and moved to lie between 180°W and 180°E."""
    return shapely.union_all([shapely.make_valid(translate(shape, turn)) & WORLD for turn in (-360, 0, 360)])
