"""The pages that list past events: by month, and for each coast by year."""

from collections.abc import Iterator
from typing import NamedTuple

from tsunami_feed import urls
from tsunami_feed.model import Entry, Level, Segment, grouped
from tsunami_feed.rules.effect import counted, latest_of
from tsunami_feed.site.pages.page import page
from tsunami_feed.site.staleness.subjects import ArchivePage, CoastYear
from tsunami_feed.site.view import View
from tsunami_feed.site.writer import Output


class PastEvent(NamedTuple):
    newest: Entry
    worst: Level | None  # None if all of it was withdrawn
    bulletins: int
    threat: Segment | None = None  # the highest, which is of another kind than a warning and is not ranked with it


def month(view: View, key: ArchivePage) -> Iterator[Output]:
    period, number = key
    events = [_past_event(view, *each) for each in view.ledger.events_on_archive_page(*key)]
    others = range(2, view.ledger.archive_pages(period) + 1) if number == 1 else [1]
    context = {"month": period, "events": events, "others": others}
    yield page(view, "month.html", urls.archive_page(*key), "en", context, events[0].newest.seq)


def years(view: View, year: str) -> Iterator[Output]:
    """One year's months, or every year's."""
    months = grouped((each for each in reversed(view.ledger.months()) if each.startswith(year)), lambda each: each[:4])
    path = urls.archive_page(year) if year else urls.ARCHIVE_PAGE
    yield page(view, "archive.html", path, "en", {"year": year, "years": months})


def of_a_coast(view: View, key: CoastYear) -> Iterator[Output]:
    if entries := view.ledger.events_on_coast(key.coast, key.year):
        context = {"region": key.coast, "year": key.year, "entries": entries}
        yield page(view, "coast_year.html", urls.coast_year(key.coast, key.year), "en", context, entries[0].seq)


def _past_event(view: View, newest: Entry, worst: Level, bulletins: int) -> PastEvent:
    if newest.language != "en":
        newest = latest_of(view.ledger.of_event(newest.event), "en")
    if worst is Level.INFORMATION:
        return PastEvent(newest, worst, bulletins)
    events = [newest.event, *view.ledger.same_earthquake(newest.event)]
    entries = [entry for event in events for entry in counted(view.ledger.of_event(event))]
    segments = sorted((segment for entry in entries for segment in entry.own), key=lambda segment: segment.severity)
    threat = next((each for each in segments if each.level is Level.THREAT), None)
    return PastEvent(newest, segments[0].level if segments else None, bulletins, threat)
