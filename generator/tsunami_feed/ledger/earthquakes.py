"""The events that are one earthquake. Each earthquake goes by the first event ID that it came under."""

import json
from collections.abc import Iterable
from typing import NamedTuple

from tsunami_feed.ledger.adapters import adapter_for
from tsunami_feed.ledger.database import Database
from tsunami_feed.model import Entry, Event, Level
from tsunami_feed.rules.incoming import DAY, SAME_TIME, ReportedOrigin, are_one_earthquake

MOST_CANDIDATES = 20
# For a query of `bulletins` that is grouped by earthquake.
LISTED_COLUMNS = f"""group_concat(bulletins.seq), count(*) = 1 AND level = '{Level.INFORMATION}' AND NOT is_withdrawal
    AND (SELECT count(*) FROM bulletins AS own INDEXED BY bulletins_by_event
         WHERE own.test = bulletins.test AND own.event_id = bulletins.event_id) = 1"""


class EarthquakeListed(NamedTuple):
    """One earthquake on a page of past events."""

    seqs: list[int]  # of its bulletins that belong on that page
    is_a_lone_statement: bool  # whose event has had nothing else


def listed(rows: Iterable[tuple[str, int]]) -> list[EarthquakeListed]:
    return [EarthquakeListed(sorted(map(int, seqs.split(","))), bool(is_lone)) for seqs, is_lone in rows]


class Earthquakes:
    def __init__(self, database: Database) -> None:
        self._database = database

    def index(self, entry: Entry) -> None:
        bulletin = entry.bulletin
        origin = bulletin.origin
        if not origin.time:
            return
        if self._first_id(entry.event) and not (origin.point and self._forget_a_guess(entry.event)):
            return
        reported = ReportedOrigin(origin.point, origin.time, bulletin.issued, bulletin.product, origin.magnitude)
        first = next((each for each in self._near(entry.test, reported) if self._fits(each, reported)), entry.event)
        row = [*entry.event, first.id, int(origin.time.timestamp()), adapter_for(ReportedOrigin).dump_json(reported)]
        self._database.execute("INSERT INTO stories VALUES (?, ?, ?, ?, ?)", row)

    def forget_if_empty(self, event: Event) -> None:
        if not self._database.value("SELECT 1 FROM bulletins WHERE test = ? AND event_id = ?", event):
            self._database.execute("DELETE FROM stories WHERE test = ? AND event_id = ?", event)

    def siblings(self, event: Event) -> list[Event]:
        query = "SELECT event_id FROM stories WHERE test = ? AND story = ? AND event_id != ? ORDER BY event_id"
        found = self._database.column(query, [event.test, self._first_id(event), event.id])
        return [Event(event.test, event_id) for event_id in found]

    def of(self, test: bool, event_ids: Iterable[str]) -> dict[str, str]:
        """Each event's earthquake. One without an origin is an earthquake of its own."""
        query = """SELECT value, coalesce(story, value) FROM json_each(?)
                   LEFT JOIN stories ON test = ? AND event_id = value"""
        return dict(self._database.execute(query, [json.dumps(list(event_ids)), test]))

    def _first_id(self, event: Event) -> str | None:
        first: str | None = self._database.value("SELECT story FROM stories WHERE test = ? AND event_id = ?", event)
        return first

    def _forget_a_guess(self, event: Event) -> bool:
        """Forgets an origin without an epicentre, unless it has joined two events. Returns whether there was one."""
        sighting = self._database.value("SELECT sighting FROM stories WHERE test = ? AND event_id = ?", event)
        if adapter_for(ReportedOrigin).validate_json(sighting).point or self.siblings(event):
            return False
        self._database.execute("DELETE FROM stories WHERE test = ? AND event_id = ?", event)
        return True

    def _near(self, test: bool, reported: ReportedOrigin) -> list[Event]:
        query = f"""SELECT DISTINCT story FROM stories INDEXED BY stories_by_time
                    WHERE test = ? AND origin_at BETWEEN ?2 - ?3 AND ?2 + ?3 LIMIT {MOST_CANDIDATES}"""
        times = (reported.time.timestamp() + days * DAY.total_seconds() for days in (0, -1, 1))
        found = (self._database.column(query, [test, time, SAME_TIME.total_seconds()]) for time in times)
        return [Event(test, first) for firsts in found for first in firsts]

    def _fits(self, first: Event, reported: ReportedOrigin) -> bool:
        query = "SELECT sighting FROM stories INDEXED BY stories_by_story WHERE test = ? AND story = ?"
        known = self._database.column(query, first)
        return all(are_one_earthquake(adapter_for(ReportedOrigin).validate_json(each), reported) for each in known)
