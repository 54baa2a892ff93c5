"""The events near a time, and the IDs that the centres gave to those that a text opened."""

from dataclasses import dataclass, field
from datetime import datetime

from tsunami_feed.ledger.database import Database
from tsunami_feed.model import Event
from tsunami_feed.rules import LAPSE, CentreId

NEAR = "test = ?1 AND centre = ?2 AND at BETWEEN ?3 - ?4 AND ?3 + ?4"


@dataclass
class EventChanges:
    """What a batch has learnt about events. It is committed with the batch's bulletins."""

    centre_ids: list[tuple[Event, CentreId]] = field(default_factory=list)
    joins: list[tuple[Event, Event]] = field(default_factory=list)  # each event, and the one that it is part of


class Events:
    def __init__(self, database: Database) -> None:
        self._database = database

    def near(self, test: bool, centre: str, time: datetime) -> list[Event]:
        """Those with a bulletin within a day of it."""
        query = f"SELECT DISTINCT event_id FROM bulletins INDEXED BY bulletins_by_centre WHERE {NEAR}"
        found = self._database.column(query, [test, centre, time.timestamp(), LAPSE.total_seconds()])
        return [Event(test, event_id) for event_id in found]

    def has_texts_near(self, test: bool, centre: str, time: datetime) -> bool:
        query = f"SELECT 1 FROM bulletins INDEXED BY bulletins_from_text WHERE is_text AND {NEAR}"
        return bool(self._database.value(query, [test, centre, time.timestamp(), LAPSE.total_seconds()]))

    def known_as(self, given: Event) -> list[Event]:
        query = "SELECT DISTINCT event_id FROM centre_ids WHERE test = ? AND centre_id = ?"
        return [Event(given.test, event_id) for event_id in self._database.column(query, given)]

    def centre_ids(self, event: Event) -> set[CentreId]:
        query = "SELECT audience, centre_id FROM centre_ids WHERE test = ? AND event_id = ?"
        return {CentreId(*row) for row in self._database.execute(query, event)}

    def note_id(self, event: Event, known: CentreId) -> None:
        self._database.execute(
            "INSERT OR REPLACE INTO centre_ids (test, event_id, audience, centre_id) VALUES (?, ?, ?, ?)",
            [*event, *known],
        )

    def join(self, old: Event, into: Event) -> None:
        for table in ("bulletins", "centre_ids"):
            self._database.execute(f"UPDATE {table} SET event_id = ? WHERE test = ? AND event_id = ?", [into.id, *old])
        self._database.execute("DELETE FROM stories WHERE test = ? AND event_id = ?", old)
