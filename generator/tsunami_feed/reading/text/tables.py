"""The rows of a text's tables: arrival times, forecast heights and gauge readings."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta

from tsunami_feed.geo import REGION_CODES, REGIONS, place_starting
from tsunami_feed.model import METERS_PER_FOOT, Height, Point, Site
from tsunami_feed.reading.grammar.dates import CLOCK, HOURS_EAST, MOMENT, last_time_at, on_date, read_moment
from tsunami_feed.reading.tex.times import read_time_zone
from tsunami_feed.reading.text.layout import TITLE, UNDERLINE, Line, plain

LONGEST_ROW = 160
NUMBER = r"\d{1,3}(?:\.\d{1,3})?"
POSITION = rf"(?P<name>.+?) (?P<lat>{NUMBER}) ?(?P<south>[NS]) (?P<lon>{NUMBER}) ?(?P<west>[EW]) "
ARRIVAL = re.compile(POSITION + CLOCK + r"(?P<month>\d\d)/(?P<day>\d\d)")
GAUGE = re.compile(POSITION + rf"(?P<time>\d{{4}})Z? (?P<meters>{NUMBER}) ?M\b.*")
HARBOUR = re.compile(rf"(?P<name>[A-Z].*?)\.?\.?\.? {CLOCK}(?P<zone>{'|'.join(HOURS_EAST)})")
LONGEST_PAST = timedelta(hours=6)  # by which a time without a date can be before its bulletin
ZONE_OF_THE_TABLE = re.compile(r"ETA ?\((\w+)\)$")
HEIGHT = re.compile(
    rf"(?<!\S)(?:(?P<under>LESS THAN|MENOS DE) |(?P<low>{NUMBER}) ?- ?)?(?P<high>{NUMBER}) ?(?P<unit>FT|PIES?|M)$"
)
AFTER_THE_TIME = re.compile(r"\.?(?: ?\d++ ?HRS?)? ?")
# Islands that the tables give as a region, and that threat messages never name.
ISLANDS = {
    "TUTUILA",
    "OFU",
    "OLOSEGA",
    "TAU",
    "MANUA",
    "MINAMITORISHIMA",
    "AUNUU",
    "SWAINS",
    "SAIPAN",
    "ROTA",
    "TINIAN",
}
LONGEST_REGION_WORDS = 4


def sites_in(lines: Sequence[Line], issued: datetime) -> list[Site]:
    sites: list[Site] = []
    forecasts: dict[str, int] = {}
    for site in _rows(lines, issued):
        if site.predicted_arrival and not site.point:
            forecasts[site.name] = len(sites)
        elif not site.point and site.name in forecasts:
            index = forecasts.pop(site.name)
            sites[index] = sites[index]._replace(
                observed_height=site.observed_height, observed_peak_time=site.observed_peak_time
            )
            continue
        sites.append(site)
    return sites


def _rows(lines: Sequence[Line], issued: datetime) -> Iterator[Site]:
    zone = ""
    state = ""
    section = ""
    for index, line in enumerate(lines):
        words = line.plain
        if len(words) > LONGEST_ROW:
            continue
        if UNDERLINE.fullmatch(words) and (title := TITLE.match(lines[index - 1].plain)):
            section = title.lastgroup or ""
            state = ""
        elif words.startswith("ESTIMATED TSUNAMI START TIMES"):
            section = "forecasts"
        elif "ESTIMATED TSUNAMI ARRIVAL TIMES FOR" in words:
            section = "harbours"
        elif section == "harbours" and (row := HARBOUR.fullmatch(words)):
            yield from _harbour(line, row, issued)
        elif section == "harbours" and words == "EVALUATION":
            section = ""
        elif heading := ZONE_OF_THE_TABLE.search(words):
            zone = heading[1] if heading[1] in HOURS_EAST else ""
        elif words.startswith("*"):
            is_a_state = words.lstrip("* ") in REGION_CODES
            state = line.written.lstrip("* ") if is_a_state else ""
        elif row := ARRIVAL.fullmatch(words):
            yield _arrival(line, row, zone, issued)
        elif row := GAUGE.fullmatch(words):
            yield _gauge(line, row, issued)
        elif section in ("forecasts", "observations"):
            yield from _row_without_position(line, state, issued, is_observed=section == "observations")


def _arrival(line: Line, row: re.Match[str], zone: str, issued: datetime) -> Site:
    name, region = _name_and_region(line, row.end("name"))
    return Site(
        name=name,
        country=region,
        point=_point(row),
        time_zone=read_time_zone(zone) if zone else None,
        predicted_arrival=on_date(row, zone, int(row["month"]), int(row["day"]), issued),
    )


def _harbour(line: Line, row: re.Match[str], issued: datetime) -> Iterator[Site]:
    """Hawaii's own table has a harbour, its island and a time of day."""
    days = (issued + timedelta(days=number) for number in (-1, 0, 1))
    times = filter(None, (on_date(row, row["zone"], day.month, day.day, issued) for day in days))
    if time := next((each for each in times if each >= issued - LONGEST_PAST), None):
        yield Site(
            name=re.sub(r" ?\.\.\. ?", ", ", line.written[: row.end("name")]),
            state_code="HI" if row["zone"] == "HST" else "",
            time_zone=read_time_zone(row["zone"]),
            predicted_arrival=time,
        )


def _gauge(line: Line, row: re.Match[str], issued: datetime) -> Site:
    return Site(
        name=line.written[: row.end("name")],
        point=_point(row),
        observed_peak_time=last_time_at(row["time"], issued),
        observed_height=Height(float(row["meters"])),
    )


def _row_without_position(line: Line, state: str, issued: datetime, *, is_observed: bool) -> Iterator[Site]:
    """The Alaska centre's: a name, then a time, a height or both."""
    height = HEIGHT.search(line.plain)
    end = height.start() if height else len(line.plain)
    time = MOMENT.search(line.plain, 0, end)
    if time and not AFTER_THE_TIME.fullmatch(line.plain, time.end(), end):
        return
    moment = read_moment(time, issued)
    written = line.written[: time.start() if time else end].strip()
    if not written or not (moment or (height and is_observed)):
        return
    name, own_state = _name_and_state(written)
    state = own_state or state
    site = Site(
        name=f"{name}, {state}" if state else name,
        state_code=REGION_CODES.get(plain(state), ""),
        time_zone=moment and read_time_zone(moment.zone),
    )
    if is_observed:
        yield site._replace(observed_peak_time=moment and moment.time, observed_height=_height(height))
    else:
        yield site._replace(predicted_arrival=moment and moment.time, predicted_height=_height(height))


def _height(match: re.Match[str] | None) -> Height | None:
    if not match:
        return None
    unit = 1 if match["unit"] == "M" else METERS_PER_FOOT
    low = "0" if match["under"] else match["low"]
    return Height(float(match["high"]) * unit, float(low) * unit if low else None)


def _point(row: re.Match[str]) -> Point:
    lat = float(row["lat"]) * (-1 if row["south"] == "S" else 1)
    lon = float(row["lon"]) * (-1 if row["west"] == "W" else 1)
    return Point(lat, lon)


def _splits(written: str) -> Iterator[tuple[str, str]]:
    """Each way to take a region off the end of a name, the longest region first."""
    words = written.split()
    for length in range(min(LONGEST_REGION_WORDS, len(words) - 1), 0, -1):
        yield " ".join(words[:-length]).rstrip(","), " ".join(words[-length:])


def _name_and_state(written: str) -> tuple[str, str]:
    splits = ((name, REGIONS.get(state, state)) for name, state in _splits(written))
    return next((split for split in splits if plain(split[1]) in REGION_CODES), (written, ""))


def _name_and_region(line: Line, end: int) -> tuple[str, str]:
    """A route may squeeze the columns together, so a known region counts for more than a gap."""
    written = line.written[:end]
    for name, region in _splits(written):
        if plain(region) in ISLANDS:
            return name, region
        if whole_name := place_starting(region):
            return name, whole_name
    first_column = " ".join(re.split(r"\s{2,}", line.raw.strip())[0].split())
    return (first_column, written[len(first_column) :].strip()) if len(first_column) < end else (written, "")
