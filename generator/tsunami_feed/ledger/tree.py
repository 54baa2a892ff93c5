"""The ledger's answers about one tree of the site: the live messages, or the tests."""

from collections.abc import Iterable
from datetime import UTC, datetime

from tsunami_feed.ledger.authority import AuthorityMessages
from tsunami_feed.ledger.bulletins import Bulletins
from tsunami_feed.ledger.coasts import ForecastPoint
from tsunami_feed.ledger.copies import Copies
from tsunami_feed.ledger.database import Database
from tsunami_feed.ledger.earthquakes import LISTED_COLUMNS, EarthquakeListed, listed
from tsunami_feed.model import Bulletin, Entry, Event, Level

NEWEST_FIRST = "ORDER BY at DESC, seq DESC LIMIT ?"
ALERT_LEVELS = ", ".join(f"'{level}'" for level in Level if level is not Level.INFORMATION)
MOST_WITHDRAWALS = 10
BULLETINS_IN_AN_EVENT = 30  # enough to look through for the newest events


class LedgerTree:
    """It only reads. Each query that a new bulletin causes is answered from an index."""

    def __init__(self, database: Database, bulletins: Bulletins, authority: AuthorityMessages, *, test: bool) -> None:
        self._database = database
        self._bulletins = bulletins
        self.authority = authority  # Its messages belong to the live tree.
        self.copies = Copies(database)
        self.test = test

    @property
    def amendments(self) -> int:
        return self._bulletins.amendments

    def last_seq(self) -> int:
        """Of either tree."""
        return self._bulletins.last_seq()

    def count(self) -> int:
        return self._bulletins.count(self.test)

    def entry(self, seq: int) -> Entry:
        return self._bulletins.entry(seq)

    def document(self, entry: Entry, name: str) -> bytes:
        return self._bulletins.document(entry.seq, name)

    def as_read(self, entry: Entry) -> Bulletin:
        return self._bulletins.as_read(entry.seq)

    def of_event(self, event: Event) -> list[Entry]:
        return self._bulletins.of_event(event)

    def around(self, event: Event) -> list[Entry]:
        return self._bulletins.around(event)

    def owner_of(self, folder: str) -> Event:
        """The event whose page is in that folder: that of the first bulletin there."""
        return self._bulletins.events.in_folder(self.test, folder)[0]

    def same_earthquake(self, event: Event) -> list[Event]:
        return self._bulletins.earthquakes.siblings(event)

    def earthquakes_of(self, event_ids: Iterable[str]) -> dict[str, str]:
        return self._bulletins.earthquakes.of(self.test, event_ids)

    def for_coast(self, coast: str, limit: int, *, concerned: bool) -> list[Entry]:
        return list(map(self.entry, self._bulletins.coasts.newest(self.test, coast, limit, concerned=concerned)))

    def years_on_coast(self, coast: str) -> list[int]:
        return self._bulletins.coasts.years(self.test, coast)

    def events_on_coast(self, coast: str, year: int) -> list[EarthquakeListed]:
        return self._bulletins.coasts.events(self.test, coast, year)

    def regions_with_bulletins(self, since: datetime) -> frozenset[str]:
        return self._bulletins.coasts.regions_with_bulletins(self.test, since)

    def forecast_points(self) -> list[ForecastPoint]:
        return self._bulletins.coasts.forecast_points(self.test)

    def alert_events_since(self, time: datetime) -> set[Event]:
        """The events that have had a bulletin since then, and an alert or a cancellation at any time."""
        return self._alert_events("INDEXED BY bulletins_by_time WHERE at >= ?2", int(time.timestamp()))

    def alert_events_after(self, seq: int) -> set[Event]:
        return self._alert_events("NOT INDEXED WHERE seq > ?2", seq)

    def newest(self, limit: int, *, product: str = "", centre: str = "") -> list[Entry]:
        wanted = {column: value for column, value in {"product": product, "centre": centre}.items() if value}
        index = next(iter(wanted), "time")
        conditions = "".join(f" AND {column} = ?" for column in wanted)
        source = f"bulletins INDEXED BY bulletins_by_{index} WHERE test = ?{conditions} {NEWEST_FIRST}"
        return self._bulletins.select(source, [self.test, *wanted.values(), limit])

    def newest_after(self, time: datetime, limit: int) -> list[Entry]:
        source = f"bulletins INDEXED BY bulletins_by_time WHERE test = ? AND at > ? {NEWEST_FIRST}"
        return self._bulletins.select(source, [self.test, time.timestamp(), limit])

    def all_since(self, time: datetime) -> list[Entry]:
        source = "bulletins INDEXED BY bulletins_by_time WHERE test = ? AND at >= ?"
        return self._bulletins.select(source, [self.test, time.timestamp()])

    def withdrawals(self, since: datetime) -> list[Entry]:
        source = f"bulletins INDEXED BY withdrawals WHERE is_withdrawal AND test = ? AND at >= ? {NEWEST_FIRST}"
        return self._bulletins.select(source, [self.test, int(since.timestamp()), MOST_WITHDRAWALS])

    def newest_events(self, since: datetime, limit: int) -> list[Event]:
        query = f"SELECT event_id FROM bulletins INDEXED BY bulletins_by_time WHERE test = ? AND at >= ? {NEWEST_FIRST}"
        found = self._database.column(query, [self.test, int(since.timestamp()), BULLETINS_IN_AN_EVENT * limit])
        return [Event(self.test, event_id) for event_id in list(dict.fromkeys(found))[:limit]]

    def newest_event_folders(self, limit: int) -> list[str]:
        query = f"SELECT event_folder FROM bulletins WHERE test = ? {NEWEST_FIRST}"
        return list(dict.fromkeys(self._database.column(query, [self.test, limit])))

    def newest_time(self) -> datetime | None:
        at = self._database.value("SELECT max(at) FROM bulletins WHERE test = ?", [self.test])
        return None if at is None else datetime.fromtimestamp(at, UTC)

    def arrived(self, after: int, through: int) -> list[Entry]:
        """By their serials in the tree."""
        source = "bulletins WHERE test = ? AND serial > ? AND serial <= ?"
        return self._bulletins.select(source, [self.test, after, through])

    def products(self) -> list[str]:
        return self._distinct("product")

    def months(self) -> list[str]:
        return self._distinct("month")

    def archive_pages(self, month: str) -> int:
        return self._bulletins.archive_pages(self.test, month)

    def events_on_archive_page(self, month: str, number: int) -> list[EarthquakeListed]:
        """Each earthquake once, newest first."""
        query = f"""SELECT {LISTED_COLUMNS}
                    FROM bulletins INDEXED BY bulletins_by_month LEFT JOIN stories USING (test, event_id)
                    WHERE test = ? AND month = ? AND sheet = ? GROUP BY coalesce(story, event_id)
                    ORDER BY max(at) DESC, max(seq) DESC"""
        return listed(self._database.execute(query, [self.test, month, number]))

    def _alert_events(self, recent: str, bound: int) -> set[Event]:
        query = f"""SELECT event_id FROM bulletins AS recent {recent} AND test = ?1
                    AND EXISTS (SELECT 1 FROM bulletins INDEXED BY bulletins_by_event
                                WHERE test = ?1 AND event_id = recent.event_id AND level IN ({ALERT_LEVELS}))"""
        return {Event(self.test, event_id) for event_id in self._database.column(query, [self.test, bound])}

    def _distinct(self, column: str) -> list[str]:
        """Hops from value to value in the index, where DISTINCT would read every row."""
        values = [""]
        query = f"SELECT min({column}) FROM bulletins WHERE test = ? AND {column} > ?"
        while value := self._database.value(query, [self.test, values[-1]]):
            values.append(value)
        return values[1:]
