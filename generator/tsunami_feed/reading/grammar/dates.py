"""Times as the texts write them, such as `1044 AM Pacific Standard Time on December 5` and `2347Z 01 APR 2014`."""

import re
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

# As the US centres use them: SST is Samoa's, and AST the Atlantic's.
HOURS_EAST = {
    "UTC": 0, "GMT": 0, "UT": 0, "Z": 0, "NDT": -2.5, "NST": -3.5, "ADT": -3, "AST": -4, "EDT": -4, "EST": -5,
    "CDT": -5, "CST": -6, "MDT": -6, "MST": -7, "PDT": -7, "PST": -8, "AKDT": -8, "AKST": -9, "HDT": -9, "HADT": -9,
    "HST": -10, "HAST": -10, "SST": -11, "CHST": 10, "JST": 9, "NZST": 12, "NZDT": 13,
}  # fmt: skip
MONTHS = {
    "JAN": 1, "FEB": 2, "MAR": 3, "APR": 4, "MAY": 5, "JUN": 6, "JUL": 7, "AUG": 8, "SEP": 9, "OCT": 10, "NOV": 11,
    "DEC": 12, "ENE": 1, "ABR": 4, "AGO": 8, "DIC": 12,
}  # fmt: skip
ZONE_INITIALS = {
    "ALASKA": "AK", "PACIFIC": "P", "MOUNTAIN": "M", "CENTRAL": "C", "EASTERN": "E", "ATLANTIC": "A", "HAWAII": "H",
    "NEWFOUNDLAND": "N", "SAMOA": "S", "CHAMORRO": "CH",
}  # fmt: skip
MONTH = rf"(?:{'|'.join(MONTHS)})[A-Z]{{0,7}}+\.?"
CLOCK = r"(?<![\d.])(?P<hour>\d{1,2}):?(?P<minute>\d\d) ?(?P<half>[AP]M)?\.? ?"
ZONE = (
    rf"(?:(?P<zone>{'|'.join(HOURS_EAST)})"
    rf"|(?P<place>{'|'.join(ZONE_INITIALS)}) (?P<season>STANDARD|DAYLIGHT) TIME)\b[.,]? "
)
WEEKDAY = r"(?:(?:ON|EL|DEL) )?(?:(?:MON|TUE|WED|THU|FRI|SAT|SUN|LUN|MAR|MIE|JUE|VIE|SAB|DOM)[A-Z]{0,6}+,? )??"
DATE = (
    rf"(?:(?P<month>{MONTH}) (?P<day>\d{{1,2}})(?! (?:DE )?{MONTH} (?:DEL? )?\d{{4}})"
    rf"|(?P<day_first>\d{{1,2}}) (?:DE )?(?P<month_last>{MONTH}))"
    r"(?!\d)(?:,? (?:DEL? )?(?P<year>(?:19|20)\d\d)\b)?"
)
MOMENT = re.compile(CLOCK + ZONE + WEEKDAY + DATE, re.ASCII)
CLOCK_SLACK = timedelta(minutes=15)


class Moment(NamedTuple):
    time: datetime  # in UTC
    zone: str  # as it was given


def read_moment(match: re.Match[str] | None, near: datetime | None) -> Moment | None:
    """One without a year takes the year that brings it nearest to `near`."""
    if not match:
        return None
    zone = match["zone"] or f"{ZONE_INITIALS[match['place']]}{match['season'][0]}T"
    month = MONTHS[(match["month"] or match["month_last"])[:3]]
    day = int(match["day"] or match["day_first"])
    time = on_date(match, zone, month, day, near, year=match["year"])
    return Moment(time, zone) if time else None


def on_date(
    clock: re.Match[str], zone: str, month: int, day: int, near: datetime | None, year: str | None = None
) -> datetime | None:
    """None if there is no such time."""
    hour = int(clock["hour"])
    if clock["half"] and hour <= 12:
        hour = hour % 12 + (12 if clock["half"] == "PM" else 0)
    years_around = [near.year - 1, near.year, near.year + 1] if near else []
    times = []
    for each in [int(year)] if year else years_around:
        with suppress(ValueError, KeyError):
            local = datetime(each, month, day, hour, int(clock["minute"]), tzinfo=UTC)
            times.append(local - timedelta(hours=HOURS_EAST[zone]))
    return min(times, key=lambda time: abs(time - (near or time)), default=None)


def last_time_at(hour_and_minute: str, issued: datetime) -> datetime | None:
    """A gauge's time has no date, and cannot be after its bulletin."""
    try:
        time = issued.replace(hour=int(hour_and_minute[:2]), minute=int(hour_and_minute[2:]))
    except ValueError:
        return None
    return time - timedelta(days=1) if time > issued + CLOCK_SLACK else time
