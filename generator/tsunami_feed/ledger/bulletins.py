"""The accepted bulletins. Each query that a new bulletin causes is answered from an index."""

import hashlib
from collections.abc import Sequence
from datetime import UTC, datetime
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeVar

from pydantic import TypeAdapter, ValidationError

from tsunami_feed import urls
from tsunami_feed.errors import StartError
from tsunami_feed.geo import ocean_of
from tsunami_feed.ledger.coasts import Coasts
from tsunami_feed.ledger.database import Database
from tsunami_feed.ledger.events import EventChanges, Events
from tsunami_feed.ledger.stories import Stories
from tsunami_feed.model import Bulletin, Entry, Event, Level, product

T = TypeVar("T")
ENTRY, BULLETIN = TypeAdapter(Entry), TypeAdapter(Bulletin)
EVENTS_ON_A_SHEET = 150  # more than a real month has; it keeps the archive page's cost fixed in any flood
NEWEST_FIRST = "ORDER BY at DESC, seq DESC LIMIT ?"
ALERT_LEVELS = ", ".join(f"'{level}'" for level in Level if level.is_alert)


class Documents(NamedTuple):
    tex: bytes
    cap: bytes
    ipaws: dict[int, bytes]  # by segment position


class Accepted(NamedTuple):
    entry: Entry
    bulletin: Bulletin
    documents: Documents
    received_as: str


class Filing(NamedTuple):
    serial: int
    month: str
    sheet: int
    tex_size: int


class EventSummary(NamedTuple):
    newest: Entry
    worst: Level
    bulletins: int


class Bulletins:
    def __init__(self, database: Database) -> None:
        self._database = database
        self.coasts = Coasts(database)
        self.stories = Stories(database)
        self.events = Events(database)
        self.joins = 0  # grows whenever entries have moved to another event
        self.entry = lru_cache(maxsize=500)(self._load)
        self._decoded = lru_cache(maxsize=2)(self._load_whole)
        self._just_added: dict[int, Bulletin] = {}

    def add(self, accepted: Sequence[Accepted], changes: EventChanges) -> None:
        """Commits all of them or none."""
        with self._database.transaction(durable=True):
            for each in accepted:
                self._insert(*each)
            for event, known in changes.centre_ids:
                self.events.note_id(event, known)
            for old, into in changes.joins:
                self._join(old, into)
        if changes.joins:
            self.joins += 1
            self.entry.cache_clear()
        self._just_added = {each.entry.seq: each.bulletin for each in accepted[-1:]}

    def last_seq(self) -> int:
        return self._database.value("SELECT max(seq) FROM bulletins") or 0

    def last_seq_before_texts(self) -> int:
        """Of those published by a release that did not read texts."""
        return int(self._database.value("SELECT value FROM settings WHERE key = 'last_seq_before_texts'"))

    def count(self, test: bool) -> int:
        return self._database.value("SELECT max(serial) FROM bulletins WHERE test = ?", [test]) or 0

    def has_identifier(self, identifier: str) -> bool:
        return bool(self._database.value("SELECT 1 FROM bulletins WHERE identifier = ?", [identifier]))

    def with_tex(self, tex: bytes) -> Entry | None:
        return next(iter(self._entries("bulletins WHERE tex_digest = ?", [_digest(tex)])), None)

    def to_reread(self, limit: int) -> list[Entry]:
        return self._entries("to_reread ORDER BY seq LIMIT ?", [limit])

    def replace_readings(self, readings: Sequence[tuple[Entry, Bulletin]]) -> None:
        with self._database.transaction():
            for entry, bulletin in readings:
                execute, seq = self._database.execute, entry.seq
                execute("UPDATE bulletins SET level = ? WHERE seq = ?", [entry.bulletin.level.value, seq])
                execute("UPDATE entries SET json = ? WHERE seq = ?", [ENTRY.dump_json(entry), seq])
                execute(
                    "UPDATE documents SET data = ? WHERE seq = ? AND name = 'bulletin'",
                    [BULLETIN.dump_json(bulletin), seq],
                )
                execute("DELETE FROM to_reread WHERE seq = ?", [seq])
                self._index(entry, bulletin)
        self.entry.cache_clear()
        self._decoded.cache_clear()

    def document(self, seq: int, name: str) -> bytes:
        data: bytes = self._database.value("SELECT data FROM documents WHERE seq = ? AND name = ?", [seq, name])
        return data

    def as_read(self, seq: int) -> Bulletin:
        """With its sites and texts, so that no page needs the TEX to be read again."""
        return self._just_added.get(seq) or self._decoded(seq)

    def filing(self, seq: int) -> Filing:
        query = "SELECT serial, month, sheet, tex_size FROM bulletins WHERE seq = ?"
        return Filing(*self._database.execute(query, [seq]).fetchone())

    def of_event(self, event: Event) -> list[Entry]:
        """In order of arrival."""
        source = "bulletins WHERE test = ? AND event_id = ? ORDER BY seq"
        entries = self._entries(source, event)
        if all(entry.event == event for entry in entries):
            return entries
        self.entry.cache_clear()  # Another connection has joined two events.
        return self._entries(source, event)

    def near(self, centre: str, time: datetime) -> list[Entry]:
        """All of each live event that has a bulletin within a day of it."""
        return [entry for event in self.events.near(False, centre, time) for entry in self.of_event(event)]

    def numbers(self, event_id: str, centre: str, product: str) -> set[int]:
        """Those that an event has had in one product, live or as tests."""
        bulletins = (entry.bulletin for test in (False, True) for entry in self.of_event(Event(test, event_id)))
        return {each.number for each in bulletins if (each.centre, each.product) == (centre, product)}

    def alert_events_since(self, test: bool, time: datetime) -> set[Event]:
        """The events that have had a bulletin since then, and an alert at any time."""
        return self._alert_events(test, "INDEXED BY bulletins_by_time WHERE at >= ?2", int(time.timestamp()))

    def alert_events_after(self, test: bool, seq: int) -> set[Event]:
        return self._alert_events(test, "NOT INDEXED WHERE seq > ?2", seq)

    def newest(self, test: bool, limit: int, *, product: str = "", centre: str = "") -> list[Entry]:
        wanted = {column: value for column, value in {"product": product, "centre": centre}.items() if value}
        index, conditions = next(iter(wanted), "time"), "".join(f" AND {column} = ?" for column in wanted)
        source = f"bulletins INDEXED BY bulletins_by_{index} WHERE test = ?{conditions} {NEWEST_FIRST}"
        return self._entries(source, [test, *wanted.values(), limit])

    def newest_events(self, test: bool, since: datetime, limit: int) -> list[Event]:
        query = f"SELECT event_id FROM bulletins INDEXED BY bulletins_by_time WHERE test = ? AND at >= ? {NEWEST_FIRST}"
        found = self._database.column(query, [test, int(since.timestamp()), 30 * limit])
        return [Event(test, event_id) for event_id in list(dict.fromkeys(found))[:limit]]

    def newest_time(self, test: bool) -> datetime | None:
        at = self._database.value("SELECT max(at) FROM bulletins WHERE test = ?", [test])
        return None if at is None else datetime.fromtimestamp(at, UTC)

    def arrived(self, test: bool, after: int, through: int) -> list[Entry]:
        """By their serials in the tree."""
        return self._entries("bulletins WHERE test = ? AND serial > ? AND serial <= ?", [test, after, through])

    def live_between(self, after: int, through: int, since: datetime) -> list[Entry]:
        """By their seqs, and issued since then."""
        source = "bulletins NOT INDEXED WHERE seq > ? AND seq <= ? AND test = 0 AND at >= ? ORDER BY seq"
        return self._entries(source, [after, through, int(since.timestamp())])

    def with_warnings(self, limit: int) -> list[tuple[str, Entry]]:
        query = "SELECT received_as, seq FROM bulletins WHERE warnings > 0 ORDER BY seq DESC LIMIT ?"
        return [(name, self.entry(seq)) for name, seq in self._database.execute(query, [limit]).fetchall()]

    def products(self, test: bool) -> list[str]:
        return self._distinct("product", test)

    def months(self, test: bool) -> list[str]:
        return self._distinct("month", test)

    def sheets(self, test: bool, month: str) -> int:
        return self._database.value("SELECT max(sheet) FROM bulletins WHERE test = ? AND month = ?", [test, month]) or 1

    def events_on_sheet(self, test: bool, month: str, sheet: int) -> list[EventSummary]:
        """Each earthquake once, newest first."""
        query = """SELECT seq, max(at), group_concat(level), coalesce(story, event_id) AS told
                   FROM bulletins INDEXED BY bulletins_by_month LEFT JOIN stories USING (test, event_id)
                   WHERE test = ? AND month = ? AND sheet = ? GROUP BY told ORDER BY 2 DESC, 1 DESC"""
        rows = [(row[0], row[2].split(",")) for row in self._database.execute(query, [test, month, sheet])]
        return [
            EventSummary(self.entry(seq), min(map(Level, levels), key=lambda level: level.rank), len(levels))
            for seq, levels in rows
        ]

    def newest_event_folders(self, test: bool, limit: int) -> list[str]:
        query = f"SELECT event_folder FROM bulletins WHERE test = ? {NEWEST_FIRST}"
        return list(dict.fromkeys(self._database.column(query, [test, limit])))

    def _alert_events(self, test: bool, recent: str, bound: int) -> set[Event]:
        query = f"""SELECT event_id FROM bulletins AS recent {recent} AND test = ?1
                    AND EXISTS (SELECT 1 FROM bulletins INDEXED BY bulletins_by_event
                                WHERE test = ?1 AND event_id = recent.event_id AND level IN ({ALERT_LEVELS}))"""
        return {Event(test, event_id) for event_id in self._database.column(query, [test, bound])}

    def _sheet_for(self, entry: Entry, month: str) -> int:
        """The sheet that its event is on, or else the month's last while that has room."""
        query = "SELECT sheet FROM bulletins WHERE test = ? AND event_id = ? AND event_folder = ?"
        if sheet := self._database.value(query, [*entry.event, entry.event_folder]):
            return int(sheet)
        last = self.sheets(entry.test, month)
        query = "SELECT count(DISTINCT event_folder) FROM bulletins WHERE test = ? AND month = ? AND sheet = ?"
        return last + (int(self._database.value(query, [entry.test, month, last])) >= EVENTS_ON_A_SHEET)

    def _distinct(self, column: str, test: bool) -> list[str]:
        """Hops from value to value in the index, where DISTINCT would read every row."""
        values = [""]
        query = f"SELECT min({column}) FROM bulletins WHERE test = ? AND {column} > ?"
        while value := self._database.value(query, [test, values[-1]]):
            values.append(value)
        return values[1:]

    def _entries(self, source: str, parameters: Sequence[object]) -> list[Entry]:
        return list(map(self.entry, self._database.column(f"SELECT seq FROM {source}", parameters)))

    def _load(self, seq: int) -> Entry:
        return _decode(ENTRY, seq, self._database.value("SELECT json FROM entries WHERE seq = ?", [seq]))

    def _load_whole(self, seq: int) -> Bulletin:
        return _decode(BULLETIN, seq, self.document(seq, "bulletin"))

    def _insert(self, entry: Entry, bulletin: Bulletin, documents: Documents, received_as: str) -> None:
        at, month = int(entry.at.timestamp()), urls.month_of(entry.event_folder)
        row = {
            "seq": entry.seq,
            "test": entry.test,
            "serial": self.count(entry.test) + 1,
            "identifier": entry.identifier,
            "event_id": bulletin.event_id,
            "centre": bulletin.centre,
            "product": bulletin.product,
            "at": at,
            "level": entry.bulletin.level.value,
            "month": month,
            "sheet": self._sheet_for(entry, month),
            "event_folder": entry.event_folder,
            "received_as": received_as.encode(errors="backslashreplace").decode(),
            "warnings": len(entry.bulletin.warnings),
            "tex_size": len(documents.tex),
            "tex_digest": _digest(documents.tex),
            "is_text": bulletin.is_text,
        }
        named = {"tex": documents.tex, "cap": documents.cap} | {f"ipaws-{n}": cap for n, cap in documents.ipaws.items()}
        named["bulletin"] = BULLETIN.dump_json(bulletin)
        self._database.execute(f"INSERT INTO bulletins ({', '.join(row)}) VALUES (:{', :'.join(row)})", row)
        self._database.execute("INSERT INTO entries VALUES (?, ?)", [entry.seq, ENTRY.dump_json(entry)])
        self._database.executemany(
            "INSERT INTO documents VALUES (?, ?, ?)", [(entry.seq, *each) for each in named.items()]
        )
        self._index(entry, bulletin)

    def _join(self, old: Event, into: Event) -> None:
        """The messages, identifiers and URLs stay as they are."""
        for seq in self._database.column("SELECT seq FROM bulletins WHERE test = ? AND event_id = ?", old):
            moved = ENTRY.dump_json(self._load(seq).in_event(into.id))
            self._database.execute("UPDATE entries SET json = ? WHERE seq = ?", [moved, seq])
            # If the publisher dies now, the next start writes their pages again.
            query = "UPDATE settings SET value = ?1 WHERE key = 'settled' AND CAST(value AS INTEGER) > ?1"
            self._database.execute(query, [seq - 1])
        self.events.join(old, into)

    def _index(self, entry: Entry, whole: Bulletin) -> None:
        self.coasts.index(entry, whole)
        self.stories.index(entry)
        if ocean_of(whole):
            query = "SELECT seq, product FROM bulletins WHERE test = ? AND event_id = ? ORDER BY at, seq"
            rows = self._database.execute(query, entry.event).fetchall()
            thread = [seq for seq, code in rows if product(code).audience == entry.audience]
            for pair in pairwise(thread):
                if entry.seq in pair:
                    self.coasts.follow_up(*map(self._load, pair))  # not remembered, since this may be rolled back


def _decode(kind: TypeAdapter[T], seq: int, data: bytes) -> T:
    try:
        return kind.validate_json(data)
    except ValidationError:
        raise StartError(f"the ledger is damaged (bulletin {seq} is unreadable). Restore it from a backup") from None


def _digest(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()
