"""Which events must be judged together. Most stand alone; near a text, which has no event ID, none does."""

from datetime import datetime

from tsunami_feed import urls
from tsunami_feed.ledger.database import Database
from tsunami_feed.model import LAPSE, Event

NEAR = "test = ?1 AND centre = ?2 AND at BETWEEN ?3 - ?5 AND ?4 + ?5"
REACH = 2 * LAPSE  # An alert stands for a day, and is a doubt for another.


class Events:
    def __init__(self, database: Database) -> None:
        self._database = database

    def near(self, test: bool, centre: str, start: datetime, end: datetime) -> list[Event]:
        """Those with a bulletin within two days of that time."""
        query = f"SELECT DISTINCT event_id FROM bulletins INDEXED BY bulletins_by_centre WHERE {NEAR}"
        found = self._database.column(query, [test, centre, start.timestamp(), end.timestamp(), REACH.total_seconds()])
        return [Event(test, event_id) for event_id in found]

    def in_folder(self, test: bool, folder: str) -> list[Event]:
        """Those with a bulletin in an event's folder, earliest first. A bulletin that moves stays in its folder."""
        query = """SELECT event_id FROM bulletins INDEXED BY bulletins_by_month
                   WHERE test = ? AND month = ? AND event_folder = ? GROUP BY event_id ORDER BY min(seq)"""
        return [
            Event(test, event_id) for event_id in self._database.column(query, [test, urls.month_of(folder), folder])
        ]

    def are_linked(self, test: bool, centre: str, start: datetime, end: datetime) -> bool:
        """Whether a bulletin near that time reaches beyond its own event."""
        query = f"SELECT 1 FROM bulletins INDEXED BY bulletins_reaching_out WHERE reaches_out AND {NEAR}"
        values = [test, centre, start.timestamp(), end.timestamp(), REACH.total_seconds()]
        return bool(self._database.value(query, values))

    def id_noted_before_format_4(self, event: Event, audience: str) -> str:
        """The centre's ID for an event that a text opened."""
        query = "SELECT centre_id FROM centre_ids WHERE test = ? AND event_id = ? AND audience = ?"
        return self._database.value(query, [*event, audience]) or ""
