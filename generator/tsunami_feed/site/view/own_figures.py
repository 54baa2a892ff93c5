"""The figures that only a bulletin's text gives: its own feet and miles, durations, and the waves' periods."""

import re
from dataclasses import replace
from typing import NamedTuple

from tsunami_feed.model import Bulletin, Height, Site

BOTH_HEIGHTS = re.compile(r"(\d{1,3}\.\d{1,2}) ?M ?/ ?(\d{1,3}\.\d?) ?FT(?: (\d{1,3}) ?(?:MIN)?$)?")
DURATION = re.compile(r"(?P<name>\D+) \d{3,4} [A-Z]{3,4} (?:[A-Z]{3} \d\d?|\d\d? [A-Z]{3}) (?P<hours>\d{1,3}) ?HRS?\b")
DEPTH = re.compile(r"DEPTH[ :-]{1,12}(?:\d{1,3} ?KM ?/ ?(\d{1,3}) ?MILES|(\d{1,3}) ?MILES ?/ ?\d{1,3} ?KM)")
LONGEST_ROW = 160


class GaugeRow(NamedTuple):
    words: str
    feet: float
    period_minutes: int | None


def with_its_own_figures(bulletin: Bulletin) -> Bulletin:
    """Feet and miles of our own would be rounded differently from the centre's."""
    text = bulletin.text.upper()
    gauges: dict[float, list[GaugeRow]] = {}  # by their meters
    hours: dict[str, int] = {}
    for line in text.split("\n") if "FT" in text or "HR" in text else ():
        row = " ".join(line[:LONGEST_ROW].split())
        if both := BOTH_HEIGHTS.search(row):
            gauges.setdefault(float(both[1]), []).append(GaugeRow(row, float(both[2]), int(both[3] or 0) or None))
        elif duration := DURATION.match(row):
            hours[duration["name"]] = int(duration["hours"])
    sites = bulletin.sites
    if gauges or hours:
        sites = tuple(_with_its_duration(_with_its_reading(site, gauges), hours) for site in sites)
    depth = DEPTH.search(text)
    origin = replace(bulletin.origin, given_miles=int(depth[1] or depth[2])) if depth else bulletin.origin
    return replace(bulletin, origin=origin, sites=sites)


def _name_in_a_table(site: Site) -> str:
    return site.name.upper().removesuffix(" (2)").partition(",")[0]


def _with_its_duration(site: Site, hours: dict[str, int]) -> Site:
    given = hours.get(_name_in_a_table(site)) if site.predicted_arrival else None
    return site._replace(danger_minutes=60 * given) if given and not site.danger_minutes else site


def _with_its_reading(site: Site, gauges: dict[float, list[GaugeRow]]) -> Site:
    """The centre rounds from a finer figure, so two gauges with the same meters can differ in feet."""
    name = _name_in_a_table(site)
    height = site.observed_height
    rows = gauges.get(round(height.meters, 2) if height else 0, [])
    own = next((row for row in rows if row.words.startswith((f"{name} ", f"{name},"))), None)
    if own:
        # In TEX a zero means that there is no height, but a row of a text that says so is a reading.
        reading = (height or Height(0))._replace(given_feet=own.feet)
        return site._replace(observed_height=reading, period_minutes=own.period_minutes)
    return site._replace(observed_height=height._replace(given_feet=rows[0].feet)) if height and rows else site
