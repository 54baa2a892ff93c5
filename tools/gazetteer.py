"""The towns and the shoreline that a reader's browser searches. Distances are in kilometers."""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import Any

import numpy
import shapely
from shapely import Geometry, STRtree

from tsunami_feed.geo.countries import COUNTRIES, coast_of
from tsunami_feed.geo.gazetteer import as_steps, shard_of
from tsunami_feed.geo.outlines import shape_of
from tsunami_feed.geo.regions import REGIONS
from tsunami_feed.geo.zones import table

Town = dict[str, Any]
PROVINCES = {"02": "BC", "04": "NB", "05": "NL", "07": "NS", "09": "PE", "10": "QC"}
TERRITORIES = {"AS", "GU", "MP", "PR", "VI"}
COVERED = {*COUNTRIES, *TERRITORIES, "US", "CA"}
COASTAL = 40
COASTAL_IN_A_REGION = 120
CITY = 100_000  # listed however far inland, so that its people get an answer too
KILOMETERS_PER_DEGREE = 111.2


def coast_at(town: Town) -> str:
    """The region or country whose page covers a town, or nothing."""
    country = town["countrycode"]
    division = town["admin1code"]
    if country in ("US", "CA"):
        return (division if division in REGIONS else "") if country == "US" else PROVINCES.get(division, "")
    return country if country in TERRITORIES else coast_of(country) if country in COUNTRIES else ""


def towns(everywhere: list[Town], land: dict[str, Geometry], shore: dict[str, Geometry]) -> str:
    """A line for each, the largest first: shard, name, state and country, coast, position, distance to the sea,
    time zone, an island's reach, and a county's SAME code.
    """
    covered = sorted(
        (t for t in everywhere if t["countrycode"] in COVERED), key=lambda t: (-t["population"], t["name"])
    )
    points = shapely.points([(town["longitude"], town["latitude"]) for town in covered])
    on_land = set(STRtree(points).query(list(land.values()), "intersects")[1])
    in_a_zone = set(STRtree(points).query([shape_of((code,)) for code in table()], "intersects")[1])
    distances = to_the_sea(covered, shore)
    lines = []
    for number, town in enumerate(covered):
        coast = coast_at(town)
        distance = round(distances[number]) if number in on_land else 0
        is_coastal = coast and distance <= (COASTAL_IN_A_REGION if coast in REGIONS else COASTAL)
        if is_coastal or (coast and town.get("county")) or number in in_a_zone or town["population"] >= CITY:
            country = town["countrycode"]
            where = town["admin1code"] if country == "US" else coast if coast in PROVINCES.values() else ""
            position = (f"{town[axis]:.2f}" for axis in ("latitude", "longitude"))
            lines.append(
                [
                    shard_of(town["name"]),
                    town["name"],
                    where,
                    country,
                    coast,
                    *position,
                    distance,
                    town["timezone"],
                    town.get("reach", ""),
                    town.get("county", ""),
                ]
            )
    return "\n".join("\t".join(map(str, line)).rstrip("\t") for line in sorted(lines, key=lambda line: line[0]))


def to_the_sea(places: list[Town], shore: dict[str, Geometry]) -> Any:
    """Each band of latitude is measured on a plane that is true to shape there."""
    corners = shapely.get_coordinates(shapely.segmentize(shapely.get_parts(list(shore.values())), 0.01))
    spots = numpy.array([(place["longitude"], place["latitude"]) for place in places])
    distances = numpy.zeros(len(places))
    bands = numpy.round(spots[:, 1] / 6) * 6
    for band in set(bands):
        scale = [math.cos(math.radians(band)), 1]
        tree = STRtree(shapely.points(corners[abs(corners[:, 1] - band) < 22] * scale))
        found = tree.query_nearest(
            shapely.points(spots[bands == band] * scale), return_distance=True, all_matches=False
        )
        distances[bands == band] = found[1] * KILOMETERS_PER_DEGREE
    return distances


def shores(everywhere: list[Town], land: dict[str, Geometry], shore: dict[str, Geometry], roughness: float) -> str:
    """A line for each run of shore: its coast, then steps of a hundredth of a degree, with the land on their left."""
    lines = []
    seen: set[tuple[str, int, int]] = set()
    for country, shape in sorted(shore.items()):
        own = [town for town in everywhere if town["countrycode"] == country] if country in ("US", "CA") else []
        for coast, run in _runs(country, shape, land[country], own):
            if roughness:
                run = _roughly(run, roughness if coast else 4 * roughness)
                cells = {(coast, round(lon / roughness / 2), round(lat / roughness / 2)) for lon, lat in run}
                if cells <= seen or (not coast and len(cells) < 3):  # an islet that tells nothing new
                    continue
                seen |= cells
            lines.append(f"{coast}\t{as_steps(run, 100)}")
    return "\n".join(lines)


def _roughly(run: Any, roughness: float) -> Any:
    points = list(run)
    if len(points) > 1:
        points = list(shapely.LineString(points).simplify(roughness, preserve_topology=False).coords)
    return [(round(lon, 1), round(lat, 1)) for lon, lat in points]


def _with_land_on_the_left(line: Geometry, land: Geometry) -> Geometry:
    shapely.prepare(land)
    corners = shapely.get_coordinates(line)
    along = numpy.diff(corners, axis=0)
    left = along[:, ::-1] * [-1, 1] / numpy.maximum(numpy.hypot(*along.T), 1e-9)[:, None]
    beside = corners[:-1] + along / 2 + left * 1e-4
    return line if shapely.contains_xy(land, *beside.T).mean() >= 0.5 else line.reverse()


def _going_east(points: list[tuple[float, float]]) -> Any:
    """With longitudes from 0 to 360, so that the Aleutians beyond 180° lie beside Alaska."""
    return shapely.points([(lon % 360, lat) for lon, lat in points])


def _runs(country: str, shape: Geometry, land: Geometry, own_towns: list[Town]) -> Iterator[tuple[str, Any]]:
    """The rest of the world is drawn roughly, so that nobody there is told that the sea is far away."""
    parts = [part for part in shapely.get_parts(shape) if part.geom_type == "LineString"]
    tree = STRtree(_going_east([(town["longitude"], town["latitude"]) for town in own_towns] or [(0, 0)]))
    for piece in shapely.get_parts(shapely.line_merge(shapely.multilinestrings(parts))) if parts else []:
        line = _with_land_on_the_left(piece, land)
        south, north = line.bounds[1::2]
        if country not in COVERED or south > 66 or north < -60 or (country == "CA" and south > 58):
            if line.length > 0.3 or -60 < south < 60:
                yield "", line.simplify(0.25).coords
        elif not own_towns:
            yield (
                coast_at({"countrycode": country, "admin1code": ""}),
                line.simplify(0.05 if country == "RU" else 0.03).coords,
            )
        else:
            corners = list(line.simplify(0.012 if country == "US" and south < 50 else 0.04).coords)
            coasts = [coast_at(own_towns[index]) for index in tree.nearest(_going_east(corners))]
            for coast, run in groupby(range(len(corners)), coasts.__getitem__):
                numbers = list(run)
                yield coast, corners[numbers[0] : numbers[-1] + 2]
