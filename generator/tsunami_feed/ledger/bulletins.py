"""The accepted bulletins. Each query that a new bulletin causes is answered from an index."""

import hashlib
from collections.abc import Sequence
from datetime import datetime
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeVar

from pydantic import TypeAdapter, ValidationError

from tsunami_feed import urls
from tsunami_feed.errors import StartError
from tsunami_feed.geo import ocean_of
from tsunami_feed.ledger.coasts import Coasts
from tsunami_feed.ledger.database import Database
from tsunami_feed.ledger.earthquakes import Earthquakes
from tsunami_feed.ledger.events import EventChanges, Events
from tsunami_feed.model import Bulletin, Entry, Event, product

T = TypeVar("T")
ENTRY = TypeAdapter(Entry)
BULLETIN = TypeAdapter(Bulletin)
EVENTS_ON_A_PAGE = 150  # more than a real month has; it keeps the archive page's cost fixed in any flood


class Documents(NamedTuple):
    tex: bytes
    messages: dict[str, bytes]  # signed, by their names: cap, ipaws-N and area-N


class Accepted(NamedTuple):
    entry: Entry
    bulletin: Bulletin
    documents: Documents
    received_as: str


class Filing(NamedTuple):
    serial: int
    month: str
    archive_page: int  # which of its month's
    tex_size: int


class Bulletins:
    def __init__(self, database: Database) -> None:
        self._database = database
        self.coasts = Coasts(database)
        self.earthquakes = Earthquakes(database)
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

    def add_area_messages(self, entry: Entry, messages: dict[str, bytes]) -> None:
        """To a bulletin that an earlier release published."""
        with self._database.transaction(durable=True):
            self._database.execute("UPDATE entries SET json = ? WHERE seq = ?", [ENTRY.dump_json(entry), entry.seq])
            rows = [(entry.seq, *each) for each in messages.items()]
            self._database.executemany("INSERT INTO documents VALUES (?, ?, ?)", rows)
            self._unsettle(entry.seq)
        self.entry.cache_clear()

    def last_seq(self) -> int:
        return self._database.value("SELECT max(seq) FROM bulletins") or 0

    def last_seq_before_texts(self) -> int:
        """Of those published by a release that did not read texts."""
        return int(self._database.value("SELECT value FROM settings WHERE key = 'last_seq_before_texts'"))

    def count(self, test: bool) -> int:
        return self._database.value("SELECT max(serial) FROM bulletins WHERE test = ?", [test]) or 0

    def has_identifier(self, identifier: str) -> bool:
        return bool(self._database.value("SELECT 1 FROM bulletins WHERE identifier = ?", [identifier]))

    def with_identifier(self, identifier: str) -> Entry | None:
        return next(iter(self.select("bulletins WHERE identifier = ?", [identifier])), None)

    def with_tex(self, tex: bytes) -> Entry | None:
        return next(iter(self.select("bulletins WHERE tex_digest = ?", [_digest(tex)])), None)

    def to_reread(self, limit: int) -> list[Entry]:
        return self.select("to_reread ORDER BY seq LIMIT ?", [limit])

    def replace_readings(self, readings: Sequence[tuple[Entry, Bulletin]]) -> None:
        with self._database.transaction():
            for entry, bulletin in readings:
                execute = self._database.execute
                seq = entry.seq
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
        entries = self.select(source, event)
        if all(entry.event == event for entry in entries):
            return entries
        self.entry.cache_clear()  # Another connection has joined two events.
        return self.select(source, event)

    def near(self, centre: str, time: datetime) -> list[Entry]:
        """All of each live event that has a bulletin within a day of it."""
        return [entry for event in self.events.near(False, centre, time) for entry in self.of_event(event)]

    def numbers(self, event_id: str, centre: str, product: str) -> set[int]:
        """Those that an event has had in one product, live or as tests."""
        bulletins = (entry.bulletin for test in (False, True) for entry in self.of_event(Event(test, event_id)))
        return {each.number for each in bulletins if (each.centre, each.product) == (centre, product)}

    def live_between(self, after: int, through: int, since: datetime) -> list[Entry]:
        """By their seqs, and issued since then."""
        source = "bulletins NOT INDEXED WHERE seq > ? AND seq <= ? AND test = 0 AND at >= ? ORDER BY seq"
        return self.select(source, [after, through, int(since.timestamp())])

    def with_warnings(self, limit: int) -> list[tuple[str, Entry]]:
        query = "SELECT received_as, seq FROM bulletins WHERE warnings > 0 ORDER BY seq DESC LIMIT ?"
        return [(name, self.entry(seq)) for name, seq in self._database.execute(query, [limit]).fetchall()]

    def archive_pages(self, test: bool, month: str) -> int:
        return self._database.value("SELECT max(sheet) FROM bulletins WHERE test = ? AND month = ?", [test, month]) or 1

    def select(self, source: str, parameters: Sequence[object]) -> list[Entry]:
        return list(map(self.entry, self._database.column(f"SELECT seq FROM {source}", parameters)))

    def _archive_page_for(self, entry: Entry, month: str) -> int:
        """The page that its event is on, or else the month's last while that has room."""
        query = "SELECT sheet FROM bulletins WHERE test = ? AND event_id = ? AND event_folder = ?"
        if number := self._database.value(query, [*entry.event, entry.event_folder]):
            return int(number)
        last = self.archive_pages(entry.test, month)
        query = "SELECT count(DISTINCT event_folder) FROM bulletins WHERE test = ? AND month = ? AND sheet = ?"
        return last + (int(self._database.value(query, [entry.test, month, last])) >= EVENTS_ON_A_PAGE)

    def _load(self, seq: int) -> Entry:
        return _decode(ENTRY, seq, self._database.value("SELECT json FROM entries WHERE seq = ?", [seq]))

    def _load_whole(self, seq: int) -> Bulletin:
        return _decode(BULLETIN, seq, self.document(seq, "bulletin"))

    def _insert(self, entry: Entry, bulletin: Bulletin, documents: Documents, received_as: str) -> None:
        at = int(entry.at.timestamp())
        month = urls.month_of(entry.event_folder)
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
            "sheet": self._archive_page_for(entry, month),
            "event_folder": entry.event_folder,
            "received_as": received_as.encode(errors="backslashreplace").decode(),
            "warnings": len(entry.bulletin.warnings),
            "tex_size": len(documents.tex),
            "tex_digest": _digest(documents.tex),
            "is_text": bulletin.is_text,
            "is_withdrawal": bool(bulletin.withdrawal),
        }
        named = {"tex": documents.tex, **documents.messages, "bulletin": BULLETIN.dump_json(bulletin)}
        self._database.execute(f"INSERT INTO bulletins ({', '.join(row)}) VALUES (:{', :'.join(row)})", row)
        self._database.execute("INSERT INTO entries VALUES (?, ?)", [entry.seq, ENTRY.dump_json(entry)])
        self._database.executemany(
            "INSERT INTO documents VALUES (?, ?, ?)", [(entry.seq, *each) for each in named.items()]
        )
        self._index(entry, bulletin)
        for identifier in entry.withdraws:
            self._unsettle(self._database.value("SELECT seq FROM bulletins WHERE identifier = ?", [identifier]))

    def _join(self, old: Event, into: Event) -> None:
        """The messages, identifiers and URLs stay as they are."""
        for seq in self._database.column("SELECT seq FROM bulletins WHERE test = ? AND event_id = ?", old):
            moved = ENTRY.dump_json(self._load(seq).in_event(into.id))
            self._database.execute("UPDATE entries SET json = ? WHERE seq = ?", [moved, seq])
            self._unsettle(seq)
        self.events.join(old, into)

    def _unsettle(self, seq: int) -> None:
        """If the publisher dies now, the next start writes its files again."""
        query = "UPDATE settings SET value = ?1 WHERE key = 'settled' AND CAST(value AS INTEGER) > ?1"
        self._database.execute(query, [seq - 1])

    def _index(self, entry: Entry, whole: Bulletin) -> None:
        self.coasts.index(entry, whole)
        self.earthquakes.index(entry)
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
