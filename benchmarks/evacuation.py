"""How long an evacuation map takes to prepare, and how soon a reader on Slow 3G has the answer and the map.

Usage: python -m benchmarks.evacuation
"""

import json
import tempfile
from pathlib import Path
from statistics import mean

from playwright.sync_api import sync_playwright

from benchmarks.against_hugo import now
from benchmarks.archive import pacific_threat, warning
from benchmarks.pages import TRIALS, appears, by_position, first_visit, serving
from benchmarks.rivals import PROGRAMS, TsunamiFeed, timed
from tests.support.coasts import COUNTY
from tests.support.machine import program
from tests.support.zones import THREE_KINDS, as_geojson, city, islands

FOUR_ISLANDS = (-158.0, 21.47), (-156.33, 20.8), (-159.53, 22.06), (-155.5, 19.6)
BYTES_OF_THE_MAP = """performance.getEntriesByType("resource")
  .filter(({ name }) => /map\\.js|basemap-/.test(name))
  .reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0)"""


def published(folder, rows, **keys):
    """A site during a warning and a Pacific-wide threat, and the seconds that its map took to prepare."""
    feed = TsunamiFeed(folder, [warning("near", now()), pacific_threat(now())])
    (folder / "zones.geojson").write_text(as_geojson(rows))
    coast = COUNTY | {"evacuation_zones": "zones.geojson"} | keys
    (folder / "config.yaml").write_text(json.dumps({"base_url": "https://example.org/", "coast": coast}))
    seconds, _ = timed([PROGRAMS / "tsunami-feed", "zones"], folder)
    feed.build()
    return folder / "site", seconds


def visit(browser, url, lon, lat, drawn):
    """Seconds to the zones' answer, to the alerts' answer and to the map, and the map's kilobytes."""
    position = {"longitude": lon, "latitude": lat, "accuracy": 20}
    # Chromium would not slow the service worker's own requests down.
    with first_visit(browser, url, position, service_workers="block") as (page, seconds):
        by_position(page)
        times = [appears(page, selector) or seconds() for selector in (".verdict strong", ".answer strong", drawn)]
        appears(page, ".close-up:not(:has(.lacking)) .street" if drawn == ".street" else drawn)
        return *times, page.evaluate(BYTES_OF_THE_MAP) / 1000


def main():
    state = islands(seed=1, points=240_000, middles=FOUR_ISLANDS, km=35)
    in_a_zone = state[0][1].point_on_surface().coords[0]
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program("chromium"))
        streets = str(city(Path(folder) / "city.osm.pbf"))
        cases = {
            "A state's zones, 10 MB": (state, {"covers": "HI"}, *in_a_zone, ".reader"),
            "A basemap of 20,000 streets": (THREE_KINDS, {"basemap": streets}, -124.4225, 42.41, ".street"),
        }
        print("| The files | To prepare | Zone's answer | Alert's answer | Map | Map's script and streets |")
        print("|---|---|---|---|---|---|")
        for number, (name, (rows, keys, *reader)) in enumerate(cases.items()):
            site, preparing = published(Path(folder) / str(number), rows, **keys)
            with serving(site) as url:
                *times, kilobytes = map(mean, zip(*(visit(browser, url, *reader) for _ in range(TRIALS)), strict=True))
            print(f"| {name} | {' | '.join(f'{each:.1f} s' for each in (preparing, *times))} | {kilobytes:.0f} kB |")
    print()


if __name__ == "__main__":
    main()
