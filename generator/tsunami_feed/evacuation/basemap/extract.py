"""Reads what a basemap needs from an .osm.pbf file."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path

import numpy
import osmium
import shapely
from osmium.osm import Area, Node, TagList, Way as OsmWay
from shapely import LineString, Point
from shapely.geometry.base import BaseGeometry

from tsunami_feed.evacuation.basemap.shapes import Way, WayKind
from tsunami_feed.evacuation.faults import FaultError
from tsunami_feed.evacuation.own_ground import OwnGround
from tsunami_feed.evacuation.reading.features import LONGEST_NAME, as_text

HIGHWAYS = {
    WayKind.MAIN: "motorway trunk primary secondary tertiary",
    WayKind.STREET: "residential unclassified living_street pedestrian road",
    WayKind.LANE: "service track",
    WayKind.PATH: "footway path steps cycleway bridleway",
}
KIND_OF_HIGHWAY = {value: kind for kind, values in HIGHWAYS.items() for value in values.split()}
# These would only hide the streets.
CLUTTER = {
    "footway": {"sidewalk", "crossing"},
    "service": {"driveway", "parking_aisle", "drive-through"},
    "area": {"yes"},
    "indoor": {"yes"},
}
PLACES = ("city", "town", "village", "suburb", "hamlet")
WATER = (("natural", "water"), ("waterway", "riverbank"), ("natural", "beach"), ("wetland", "tidalflat"))
BEACHES = WATER[2:]
LONGEST_WAY_METERS = 20_000


@dataclass
class Extract:
    """An extract's shapes around the coast, on its plane."""

    box: BaseGeometry | None  # how far it says that it reaches
    ways: list[Way] = field(default_factory=list)
    coastline: list[LineString] = field(default_factory=list)  # with the land on its left
    lakes: list[BaseGeometry] = field(default_factory=list)
    beaches: list[BaseGeometry] = field(default_factory=list)
    places: list[tuple[str, Point]] = field(default_factory=list)


def read_extract(path: Path, own: OwnGround) -> Extract:
    try:
        return _Reader(path, own).read()
    except RuntimeError as error:
        if not path.is_file():
            raise FaultError("there is no such file", "Check its name.") from None
        what = f"it is no whole .osm.pbf file: {as_text(str(error))}"
        raise FaultError(what, "Download the extract again, as .osm.pbf.") from None


class _Reader:
    def __init__(self, path: Path, own: OwnGround) -> None:
        self._own = own
        self._around = own.surroundings.envelope
        reach = self._around.buffer(LONGEST_WAY_METERS)
        self._degrees_around = shapely.transform(reach, own.plane.in_degrees).bounds
        self._wkb = osmium.geom.WKBFactory()
        self._places: list[tuple[int, str, Point]] = []
        self._file = osmium.FileProcessor(osmium.io.File(str(path), "pbf"))
        self._file.with_areas(osmium.filter.TagFilter(*WATER))
        # The filters run in C++, which spares Python the buildings and all the rest.
        only_places = osmium.filter.KeyFilter("place")
        only_places.enable_for(osmium.osm.NODE)
        only_water = osmium.filter.TagFilter(*WATER)
        only_water.enable_for(osmium.osm.AREA)
        only_lines = osmium.filter.KeyFilter("highway", "natural", "waterway", "man_made")
        only_lines.enable_for(osmium.osm.WAY)
        self._file.with_filter(only_places).with_filter(only_water).with_filter(only_lines)
        self._extract = Extract(self._box())

    def read(self) -> Extract:
        for each in self._file:
            if isinstance(each, OsmWay):
                self._add_way(each)
            elif isinstance(each, Area):
                self._add_water(each)
            elif isinstance(each, Node):
                self._add_place(each)
        self._extract.places = [(name, spot) for _, name, spot in sorted(self._places, key=lambda each: each[:2])]
        return self._extract

    def _box(self) -> BaseGeometry | None:
        box = self._file.header.box()
        if not box.valid() or not 0 < box.top_right.lon - box.bottom_left.lon < 180:
            return None
        west, south, east, north = box.bottom_left.lon, box.bottom_left.lat, box.top_right.lon, box.top_right.lat
        return self._own.plane.of(shapely.box(west, south, east, north))

    def _add_way(self, way: OsmWay) -> None:
        if way.tags.get("natural") == "coastline":
            self._extract.coastline += filter(self._around.intersects, self._lines_of(way))
        elif not self._is_far_off(way) and (kind := _kind_of(way.tags)):
            near = filter(self._own.surroundings.intersects, self._lines_of(way))
            self._extract.ways += (Way(kind, _name_in(way.tags), line) for line in near)

    def _is_far_off(self, way: OsmWay) -> bool:
        """A quick look at its first node, since most of a state's ways are nowhere near the coast."""
        start = way.nodes[0].location if way.nodes else None
        if not (start and start.valid()):
            return False
        west, south, east, north = self._degrees_around
        return not (south <= start.lat <= north and (start.lon - west) % 360 <= east - west)

    def _lines_of(self, way: OsmWay) -> Iterator[LineString]:
        """A way that leaves the extract lacks those of its nodes, so it can be in several pieces."""
        for is_known, nodes in groupby(way.nodes, lambda node: node.location.valid()):
            points = [(node.lon, node.lat) for node in nodes] if is_known else []
            # An island that lies across 180° is drawn as two, with a false shore between them.
            if len(points) > 1 and not all(abs(lon) == 180 for lon, _ in points):
                yield LineString(self._own.plane.in_meters(numpy.array(points)))

    def _add_water(self, area: Area) -> None:
        if not area.num_rings()[0]:  # Its edge is broken.
            return
        shape = self._own.plane.area_of(shapely.from_wkb(self._wkb.create_multipolygon(area)))
        is_a_beach = any(area.tags.get(key) == value for key, value in BEACHES)
        if self._own.surroundings.intersects(shape):
            (self._extract.beaches if is_a_beach else self._extract.lakes).append(shape)

    def _add_place(self, node: Node) -> None:
        spot = Point(self._own.plane.in_meters(numpy.array([(node.lon, node.lat)])))
        size = node.tags.get("place")
        if size in PLACES and (name := _name_in(node.tags)) and self._own.surroundings.intersects(spot):
            self._places.append((PLACES.index(size), name, spot))


def _kind_of(tags: TagList) -> WayKind | None:
    is_underground = tags.get("tunnel") in ("yes", "culvert") and not tags.get("name")
    if is_underground or any(tags.get(key) in values for key, values in CLUTTER.items()):
        return None
    if highway := tags.get("highway"):
        return KIND_OF_HIGHWAY.get(highway.removesuffix("_link"))
    if tags.get("waterway") in ("river", "stream", "canal") and not tags.get("tunnel"):
        return WayKind.STREAM
    return WayKind.LANE if tags.get("man_made") in ("pier", "breakwater") else None


def _name_in(tags: TagList) -> str:
    return as_text(tags.get("name") or tags.get("ref"))[:LONGEST_NAME]
