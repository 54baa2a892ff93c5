"""Which events are one earthquake. The centres give it several IDs; this joins their pages, and never their alerts."""

from datetime import datetime, timedelta
from typing import NamedTuple

from tsunami_feed.model import Point

NEAR_KILOMETERS = 150
SAME_TIME = timedelta(seconds=120)
DAY = timedelta(days=1)
FIRST_WORDS_APART = timedelta(hours=3)
MAGNITUDES_APART = 0.8


class ReportedOrigin(NamedTuple):
    """An origin, as one event's first bulletin with one gave it."""

    point: Point | None  # The texts with zone lists give none.
    time: datetime
    issued: datetime
    product: str
    magnitude: float | None = None


def are_one_earthquake(a: ReportedOrigin, b: ReportedOrigin) -> bool:
    """A product that starts a second event is telling of a second shock. A centre can get the day wrong."""
    apart = abs(a.time - b.time)
    if a.product == b.product:
        return False
    if not (a.point and b.point):
        are_alike = bool(a.magnitude and b.magnitude and abs(a.magnitude - b.magnitude) <= MAGNITUDES_APART)
        return are_alike and apart <= SAME_TIME
    is_a_day_out = abs(apart - DAY) <= SAME_TIME and abs(a.issued - b.issued) <= FIRST_WORDS_APART
    return a.point.kilometers_to(b.point) <= NEAR_KILOMETERS and (apart <= SAME_TIME or is_a_day_out)
