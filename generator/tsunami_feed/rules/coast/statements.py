"""The information statements that a coast is given a heads-up of. They change nothing in how it stands."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from tsunami_feed.geo import Coast
from tsunami_feed.model import Entry, grouped
from tsunami_feed.rules.coast.earthquake import Earthquake
from tsunami_feed.rules.effect import counted

NEWS_FOR = timedelta(hours=3)


def statements_to(coast: Coast, recent: Sequence[Entry], now: datetime) -> list[Entry]:
    """The last word on each earthquake of which the coast's audience has had only statements, newest first."""
    ours = (entry for entry in counted(recent) if coast.is_in_the_audience_of(entry.bulletin))
    all_series = grouped(ours, lambda entry: (entry.event, entry.audience)).values()
    last_words = (
        max(series, key=lambda entry: (entry.language == "en", entry.at, entry.seq))
        for series in all_series
        if all(entry.said.is_statement and not entry.own[0].level_unknown for entry in series)
    )
    found: list[Entry] = []
    for entry in sorted(last_words, key=lambda entry: (entry.at, entry.seq), reverse=True):
        is_of_a_new_earthquake = not any(Earthquake.of(entry).is_surely(Earthquake.of(each)) for each in found)
        if now < entry.at + NEWS_FOR and is_of_a_new_earthquake:
            found.append(entry)
    return found
