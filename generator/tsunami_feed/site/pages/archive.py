"""The pages that list past events: by month, and for each coast by year."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from tsunami_feed import urls
from tsunami_feed.geo import WHOLE_OCEAN, Coast, coast_covering
from tsunami_feed.ledger import EarthquakeListed
from tsunami_feed.model import Entry, Level, Segment, grouped
from tsunami_feed.rules.effect import counted, latest_of
from tsunami_feed.rules.listing import number_in_product
from tsunami_feed.rules.past_events import Worst, worst_of
from tsunami_feed.site.pages.page import in_english_and_own_languages
from tsunami_feed.site.staleness.subjects import ArchivePage, CoastYear
from tsunami_feed.site.view import View
from tsunami_feed.site.writer import Output

ONLY_INFORMATION = Worst(Level.INFORMATION)


class PastEvent(NamedTuple):
    """One earthquake in a list."""

    newest: Entry  # the bulletin whose origin its event's page gives
    reached: Worst
    bulletins: int

    # Operators' templates that were copied from an earlier release ask for these two.
    @property
    def worst(self) -> Level | None:
        return None if self.reached.is_withdrawn else self.reached.level or Level.CANCELLATION

    @property
    def threat(self) -> Segment | None:
        return Segment(1, Level.THREAT, self.reached.threat) if self.reached.had_a_threat else None


def month(view: View, key: ArchivePage) -> Iterator[Output]:
    period, number = key
    events = [_past_event(view, each, WHOLE_OCEAN) for each in view.ledger.events_on_archive_page(*key)]
    others = range(2, view.ledger.archive_pages(period) + 1) if number == 1 else [1]
    context = {"month": period, "events": events, "others": others}
    return in_english_and_own_languages(view, "month.html", urls.archive_page(*key), context, events[0].newest.seq)


def years(view: View, year: str) -> Iterator[Output]:
    """One year's months, or every year's."""
    months = grouped((each for each in reversed(view.ledger.months()) if each.startswith(year)), lambda each: each[:4])
    path = urls.archive_page(year) if year else urls.ARCHIVE_PAGE
    return in_english_and_own_languages(view, "archive.html", path, {"year": year, "years": months})


def of_a_coast(view: View, key: CoastYear) -> Iterator[Output]:
    on_the_coast = partial(_past_event, view, coast=coast_covering(key.coast))
    if events := list(map(on_the_coast, view.ledger.events_on_coast(key.coast, key.year))):
        entries = [event.newest for event in events]  # for operators' older templates
        context = {"region": key.coast, "year": key.year, "events": events, "entries": entries}
        path = urls.coast_year(key.coast, key.year)
        yield from in_english_and_own_languages(view, "coast_year.html", path, context, entries[0].seq)


def _past_event(view: View, listed: EarthquakeListed, coast: Coast) -> PastEvent:
    entries = list(map(view.ledger.entry, listed.seqs))
    if listed.is_a_lone_statement:  # as most are
        return PastEvent(entries[0], ONLY_INFORMATION, 1)
    events = {event: view.ledger.of_event(event) for event in {entry.event for entry in entries}}
    whole = [entry for own in events.values() for entry in own]
    standing = set(counted(whole))
    # Of one earthquake's several events, the row leads to the one that mattered most.
    gravest = max(entries, key=lambda entry: (entry in standing, -entry.own[0].level.rank, entry.order))
    numbers = {(entry.event, number_in_product(entry)) for entry in entries if not entry.is_notice}
    return PastEvent(latest_of(events[gravest.event], "en"), worst_of(entries, whole, coast), len(numbers) or 1)
