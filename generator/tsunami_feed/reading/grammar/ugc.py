"""Zone lists in the Universal Geographic Code, such as `AKZ026>029-023-BCZ220-280407-`."""

import re
from datetime import datetime, timedelta
from typing import NamedTuple

from tsunami_feed.reading import limits

ZONES = re.compile(r"([A-Z]{2}[ZC])?(?:(\d{3})(?:>(?:\1)?(\d{3}))?|(ALL))", re.ASCII)
PURGE_TIME = re.compile(r"\d{6}", re.ASCII)


class ZoneList(NamedTuple):
    text: str
    zones: tuple[str, ...]
    unreadable: tuple[str, ...]


def read_zone_list(written: str) -> ZoneList:
    text = "".join(written.upper().split())
    limits.check_count(text.count("-") // 2, limits.MAX_ZONES, "zones")
    zones: dict[str, None] = {}
    unreadable = []
    prefix = ""
    for part in text.split("-"):
        if not part or PURGE_TIME.fullmatch(part):
            continue
        match = ZONES.fullmatch(part)
        if match and match[1]:
            prefix = match[1]
        elif not match and re.search("[A-Z]", part):
            prefix = ""  # It may have named another state, so the numbers that follow are anyone's.
        numbers = _numbers(match) if match and prefix else []
        if not numbers:
            unreadable.append(part)
        zones.update(dict.fromkeys(prefix + number for number in numbers))
        limits.check_count(len(zones), limits.MAX_ZONES, "zones")
    return ZoneList(text, tuple(zones), tuple(unreadable))


def _numbers(match: re.Match[str]) -> list[str]:
    if not match[3]:
        return [match[2] or match[4]]
    return [f"{number:03}" for number in range(int(match[2]), int(match[3]) + 1)]


def minutes_to_purge(text: str, issued: datetime) -> int | None:
    """The list ends in a day, hour and minute, which can fall in the next month."""
    purge = text.rstrip("-").rpartition("-")[2]
    if not PURGE_TIME.fullmatch(purge) or int(purge[2:4]) > 23 or int(purge[4:]) > 59:
        return None
    start = issued.replace(second=0)
    for days in range(3):
        end = (start + timedelta(days=days)).replace(hour=int(purge[2:4]), minute=int(purge[4:]))
        if end.day == int(purge[:2]) and end > start:
            return (end - start) // timedelta(minutes=1)
    return None
