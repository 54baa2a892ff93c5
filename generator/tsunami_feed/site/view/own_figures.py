"""Where a text gives both units, pages show its own figures. Ours would be rounded differently."""

import re
from dataclasses import replace

from tsunami_feed.model import Bulletin, Height, Site

BOTH_HEIGHTS = re.compile(r"(\d{1,3}\.\d{1,2}) ?M ?/ ?(\d{1,3}\.\d?) ?FT")
DEPTH = re.compile(r"DEPTH[ :-]{1,12}(?:\d{1,3} ?KM ?/ ?(\d{1,3}) ?MILES|(\d{1,3}) ?MILES ?/ ?\d{1,3} ?KM)")
LONGEST_ROW = 160


def with_its_own_figures(bulletin: Bulletin) -> Bulletin:
    text = bulletin.text.upper()
    feet: dict[float, list[tuple[str, float]]] = {}
    for line in text.split("\n") if "FT" in text else ():
        if both := BOTH_HEIGHTS.search(row := " ".join(line[:LONGEST_ROW].split())):
            feet.setdefault(float(both[1]), []).append((row, float(both[2])))
    depth = DEPTH.search(text)
    origin = replace(bulletin.origin, given_miles=int(depth[1] or depth[2])) if depth else bulletin.origin
    return replace(bulletin, origin=origin, sites=tuple(_with_feet(site, feet) for site in bulletin.sites))


def _with_feet(site: Site, feet: dict[float, list[tuple[str, float]]]) -> Site:
    """The centre rounds from a finer figure, so two gauges with the same meters can differ in feet."""
    name = site.name.upper().removesuffix(" (2)")
    # In TEX a zero means that there is no height, but a row of a text that says so is a reading.
    if not site.observed_height and any(row.startswith(f"{name} ") for row, _ in feet.get(0, ())):
        return site._replace(observed_height=Height(0))
    if not (height := site.observed_height) or not (rows := feet.get(round(height.meters, 2))):
        return site
    given = next((each for row, each in rows if row.startswith(name)), rows[0][1])
    return site._replace(observed_height=height._replace(given_feet=given))
