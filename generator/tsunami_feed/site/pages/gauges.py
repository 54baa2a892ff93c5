"""The highest wave that each gauge measured in an event."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from tsunami_feed.model import Entry, Height, Site

SAME_GAUGE_KM = 30
NOT_OF_THE_NAME = re.compile(r" \(\d+\)$|['ʻ]")


class Bar(NamedTuple):
    name: str
    height: Height
    percent: int
    site: Site


def with_a_highest_wave(entries: Sequence[Entry]) -> list[Entry]:
    """The bulletins that `bars` needs. Each repeats the gauges, and loading them all would take long."""
    readings = sorted(((each, entry) for entry in entries for each in entry.observed), key=lambda pair: pair[0][1])
    highest = set({name: entry for (name, _), entry in readings}.values())
    return [entry for entry in entries if entry in highest or entry.bulletin.derived_from]  # A text can give a zero.


def bars(readings: Iterable[Site]) -> list[Bar]:
    """Highest first, each gauge once."""
    highest = {
        site.name: (site.observed_height, site) for site in sorted(readings, key=_meters) if site.observed_height
    }
    kept: list[tuple[Height, Site]] = []
    for height, site in sorted(highest.values(), key=lambda each: -each[0].meters):
        if not any(is_one_gauge(site, other) for _, other in kept):
            kept.append((height, site))
    tallest = max((height.meters for height, _ in kept), default=0) or 1
    return [Bar(site.name, height, max(round(100 * height.meters / tallest), 1), site) for height, site in kept]


def is_one_gauge(one: Site, other: Site) -> bool:
    """The centres write `HILO HI`, `HILO HAWAII` and `Hilo, Hawaii`, but a bay can have two gauges."""
    ours, theirs = _words(one.name), _words(other.name)
    if not (ours <= theirs or theirs <= ours):
        return False
    return not (one.point and other.point) or one.point.kilometers_to(other.point) <= SAME_GAUGE_KM


def _meters(site: Site) -> float:
    return site.observed_height.meters if site.observed_height else 0


@lru_cache(maxsize=1024)
def _words(name: str) -> frozenset[str]:
    """Without the state or country that follows a comma, or stands last as a code."""
    words = re.findall(r"\w+", NOT_OF_THE_NAME.sub("", name.upper()).partition(",")[0]) or [name]
    return frozenset(words[:-1] if len(words) > 1 and len(words[-1]) <= 2 and words[-1].isalpha() else words)
