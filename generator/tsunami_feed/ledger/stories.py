"""The events that are one earthquake."""

import json
from collections.abc import Iterable

from pydantic import TypeAdapter

from tsunami_feed.ledger.database import Database
from tsunami_feed.model import Entry, Event
from tsunami_feed.rules import DAY, SAME_TIME, Sighting, are_one_earthquake

SIGHTING = TypeAdapter(Sighting)
MOST_CANDIDATES = 20


class Stories:
    def __init__(self, database: Database) -> None:
        self._database = database

    def index(self, entry: Entry) -> None:
        origin = entry.bulletin.origin
        if not origin.point or not origin.time or self._story(entry.event):
            return
        sighting = Sighting(origin.point, origin.time, entry.bulletin.issued, entry.bulletin.product)
        story = next((each for each in self._stories_near(entry.test, sighting) if self._fits(each, sighting)), None)
        row = [*entry.event, (story or entry.event).id, int(origin.time.timestamp()), SIGHTING.dump_json(sighting)]
        self._database.execute("INSERT INTO stories VALUES (?, ?, ?, ?, ?)", row)

    def siblings(self, event: Event) -> list[Event]:
        query = "SELECT event_id FROM stories WHERE test = ? AND story = ? AND event_id != ? ORDER BY event_id"
        found = self._database.column(query, [event.test, self._story(event), event.id])
        return [Event(event.test, event_id) for event_id in found]

    def of(self, test: bool, event_ids: Iterable[str]) -> dict[str, str]:
        """Each event's story. One without an origin is a story of its own."""
        query = (
            "SELECT value, coalesce(story, value) FROM json_each(?) LEFT JOIN stories ON test = ? AND event_id = value"
        )
        return dict(self._database.execute(query, [json.dumps(list(event_ids)), test]))

    def _story(self, event: Event) -> str | None:
        story: str | None = self._database.value("SELECT story FROM stories WHERE test = ? AND event_id = ?", event)
        return story

    def _stories_near(self, test: bool, sighting: Sighting) -> list[Event]:
        query = f"""SELECT DISTINCT story FROM stories INDEXED BY stories_by_time
                    WHERE test = ? AND origin_at BETWEEN ?2 - ?3 AND ?2 + ?3 LIMIT {MOST_CANDIDATES}"""
        times = (sighting.time.timestamp() + days * DAY.total_seconds() for days in (0, -1, 1))
        found = (self._database.column(query, [test, time, SAME_TIME.total_seconds()]) for time in times)
        return [Event(test, story) for stories in found for story in stories]

    def _fits(self, story: Event, sighting: Sighting) -> bool:
        known = self._database.column("SELECT sighting FROM stories WHERE test = ? AND story = ?", story)
        return all(are_one_earthquake(SIGHTING.validate_json(each), sighting) for each in known)
