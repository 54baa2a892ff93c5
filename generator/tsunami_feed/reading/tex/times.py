"""Times and time zones, in each form that the centres write."""

import re
from datetime import UTC, datetime, timedelta
from functools import lru_cache

from tsunami_feed.model import TimeZone
from tsunami_feed.reading.grammar.dates import HOURS_EAST

TIME = re.compile(
    r"(\d{4})-?(\d\d)-?(\d\d)(?:-?T| )(\d\d):?(\d\d)(?::?(\d\d)(?:[.,]\d+)?)?"
    r" ?(?:([+-])(\d\d)(?::?([0-5]\d))?)? ?([A-Z]{1,4})?",
    re.ASCII,
)
NO_TIME = datetime(1970, 1, 1, tzinfo=UTC)
# Wide enough for a mistyped year, and narrow enough that adding to a time cannot overflow.
EARLIEST = datetime(1900, 1, 1, tzinfo=UTC)
LATEST = datetime(9999, 12, 1, tzinfo=UTC)


@lru_cache(maxsize=64)
def read_time_zone(text: str) -> TimeZone:
    name = text.upper()
    if name not in HOURS_EAST:
        raise ValueError("is not a known time zone")
    return TimeZone("ChST" if name == "CHST" else name, int(HOURS_EAST[name] * 60))


def lacks_zone(text: str) -> bool:
    match = _match(text)
    return match is not None and not (match[7] or match[10])


@lru_cache(maxsize=2048)  # An event's bulletins repeat the same few hundred times.
def read_time(text: str) -> datetime | None:
    """The time in UTC, or None for the centres' "no time". An offset counts, whatever follows it."""
    if not (match := _match(text)):
        raise ValueError("is not a time")
    year, month, day, hour, minute, second, sign, hours, minutes, zone = match.groups("")
    if sign:
        east = (int(hours) * 60 + int(minutes or 0)) * (1 if sign == "+" else -1)
    else:
        east = read_time_zone(zone).minutes_east if zone else 0
    try:
        written = datetime(int(year), int(month), int(day), int(hour), int(minute), int(second or 0), tzinfo=UTC)
    except ValueError:
        raise ValueError("is not a time that exists") from None
    if abs(east) > 14 * 60 or not EARLIEST <= written < LATEST:
        raise ValueError("is not a believable time")
    time = written - timedelta(minutes=east)
    return None if NO_TIME in (time, written) else time


def _match(text: str) -> re.Match[str] | None:
    return TIME.fullmatch(text) or TIME.fullmatch(" ".join(text.upper().split()))
