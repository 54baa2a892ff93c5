"""A bulletin from the future. Either its date is wrong or our clock is, and only time can tell."""

from dataclasses import replace
from datetime import datetime, timedelta

from tsunami_feed.model import Bulletin, Entry

CLOCKS_DIFFER_BY = timedelta(minutes=5)
FURTHEST_AHEAD = timedelta(hours=24)


def misdating(bulletin: Bulletin, now: datetime) -> list[str]:
    """The warning for a bulletin from the future, if it is one."""
    written = f"<bulletinIssueTime> '{bulletin.issued:%Y-%m-%dT%H:%M:%SZ}'"
    if bulletin.issued - now > FURTHEST_AHEAD:
        return [f"{written} is more than 24 hours ahead of the clock; kept, but ordered and aged by when it arrives"]
    if bulletin.issued - now > CLOCKS_DIFFER_BY:
        return [f"{written} is ahead of the clock; kept, but in effect from when it arrives"]
    return []


def dated(entry: Entry, now: datetime) -> Entry:
    """In effect from its arrival if it is ahead of the clock, and aged from then if it is far ahead."""
    if not (warnings := misdating(entry.bulletin, now)):
        return entry
    arrival = now.replace(microsecond=0)
    return replace(
        entry,
        bulletin=replace(entry.bulletin, warnings=(*entry.bulletin.warnings, *warnings)),
        at=arrival if entry.bulletin.issued - now > FURTHEST_AHEAD else entry.at,
        arrived_early=arrival,
    )


def redated(entry: Entry, now: datetime) -> Entry:
    """Once the clock has come near a bulletin's own time, that is its time. So setting the clock ends no warning."""
    return replace(entry, at=entry.bulletin.issued) if entry.bulletin.issued - now <= FURTHEST_AHEAD else entry
