"""What the site is given of the operator's evacuation files."""

from typing import NamedTuple

from tsunami_feed.evacuation.faults import Fault

Line = list[tuple[float, float]]  # longitudes and latitudes


class Overview(NamedTuple):
    """What a picture of the whole coast shows. A shape is its rings, holes among them."""

    areas: dict[str, list[Line]]  # by kind, or by a field's value, with the topmost first
    towns: list[tuple[str, float, float]]  # name, longitude and latitude, with the largest first
    basemap: list[Line]  # how far the basemap reaches, if it has a shore
    sea: list[Line]
    is_whole: bool = True  # False if a zone may be missing


class Prepared(NamedTuple):
    """The files for readers' phones, the overview, and what was wrong with their sources."""

    files: dict[str, str]  # by path, in the order in which a phone fetches them
    overview: Overview
    faults: list[Fault]
