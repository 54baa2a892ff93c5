"""What a basemap is made of. Every shape is on the coast's plane."""

from enum import StrEnum
from typing import NamedTuple

from shapely import LineString, Point
from shapely.geometry.base import BaseGeometry


class WayKind(StrEnum):
    """How a line is drawn."""

    MAIN = "main"
    STREET = "street"
    LANE = "lane"  # a service road or a track
    PATH = "path"
    STREAM = "stream"


class Way(NamedTuple):
    """A street, a path or a stream."""

    kind: WayKind
    name: str
    line: LineString


class Shore(NamedTuple):
    """Where the sea ends. Near a break in the coastline, ground is neither `sea` nor `land`."""

    sea: BaseGeometry
    land: BaseGeometry
    wet_ground: BaseGeometry  # lakes, lagoons, rivers and beaches
    drawn_sea: BaseGeometry  # with the part that is only likely


class Basemap(NamedTuple):
    """All that is used of an extract."""

    extent: BaseGeometry
    ways: list[Way]
    lakes: BaseGeometry  # and all other water but the sea
    places: list[tuple[str, Point]]  # with the largest first
    shore: Shore | None
