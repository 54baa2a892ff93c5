"""Derives geo/data/clocks.tsv.gz: the time zones of each coast, with enough points to tell where each is kept.

Usage: python -m tools.derive_clocks
"""

import gzip
from collections import Counter
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path
from statistics import fmean

import tzfpy

from tsunami_feed.geo import COASTS, country_of, rings
from tsunami_feed.geo.gazetteer import shores_of
from tsunami_feed.geo.outlines import CANADA, parts_of_coast
from tsunami_feed.geo.towns import BY_THE_SEA_KM, towns_on
from tsunami_feed.model import Point, grouped

TABLE = Path(__file__).parents[1] / "generator/tsunami_feed/geo/data/clocks.tsv.gz"
LICENCE = "# From timezone-boundary-builder, © OpenStreetMap contributors, under the Open Database License 1.0."
UNINHABITED = "country/UM"  # Its islands keep the sea's zones, or a neighbour's.
WITHOUT_A_CLOCK = "country/AQ"
TERRITORIES = {"AS", "GU", "MP", "PR", "VI"}


def zones_of_its_country(coast: str) -> set[str]:
    """A point of a rough shoreline can lie over the border."""
    country = country_of(coast) or (coast if coast in TERRITORIES else "CA" if coast in CANADA else "US")
    rows = (line.split("\t") for line in files("tzdata.zoneinfo").joinpath("zone.tab").read_text("utf-8").split("\n"))
    return {row[2] for row in rows if row[0] == country}


def points_on(coast: str) -> Iterator[Point]:
    if coast == UNINHABITED:
        for ring in (ring for part in parts_of_coast(coast) for ring in rings(part)):
            yield Point(round(fmean(lat for _, lat in ring), 2), round(fmean(lon for lon, _ in ring), 2))
    yield from (town.point for town in towns_on(coast) if town.sea_km <= BY_THE_SEA_KM)
    yield from (Point(lat, lon) for _, line in shores_of({coast}) for lon, lat in line)


def zones_at(coast: str) -> dict[Point, str]:
    own = zones_of_its_country(coast)
    found = {point: tzfpy.get_tz((point.lon + 180) % 360 - 180, point.lat) for point in points_on(coast)}
    return {point: zone for point, zone in found.items() if zone in own or coast == UNINHABITED}


def fewest(zones: dict[Point, str]) -> dict[Point, str]:
    """Only as many points as it takes for the nearest of them to give every point its zone."""
    kept = dict([next(iter(zones.items()))])
    is_settled = False
    while not is_settled:
        is_settled = True
        for point, zone in zones.items():
            if point not in kept and kept[min(kept, key=point.kilometers_to)] != zone:
                kept[point] = zone
                is_settled = False
    return kept


def rows_of(coast: str) -> Iterator[str]:
    """The zone that most of its towns keep is first, and is given again with its points if there are others."""
    zones = zones_at(coast)
    of_towns = Counter(town.time_zone for town in towns_on(coast) if town.time_zone)
    usual = of_towns or Counter(() if coast == UNINHABITED else zones.values())
    yield f"{coast}\t{usual.most_common(1)[0][0] if usual else ''}\t"
    if len(set(zones.values())) > 1:
        kept = fewest(zones)
        for zone, points in sorted(grouped(kept, kept.__getitem__).items()):
            yield f"{coast}\t{zone}\t{' '.join(f'{lat:g},{lon:g}' for lat, lon in points)}"


def main() -> None:
    rows = [row for coast in COASTS if coast != WITHOUT_A_CLOCK for row in rows_of(coast)]
    TABLE.write_bytes(gzip.compress("\n".join([LICENCE, *rows]).encode(), mtime=0))


if __name__ == "__main__":
    main()
