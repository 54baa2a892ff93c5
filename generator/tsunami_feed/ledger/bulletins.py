"""The accepted bulletins. Each query that a new bulletin causes is answered from an index."""

import hashlib
from collections.abc import Collection, Iterable, Sequence
from datetime import datetime
from functools import lru_cache
from itertools import pairwise
from typing import ClassVar, NamedTuple
from weakref import WeakSet

from tsunami_feed import urls
from tsunami_feed.geo import ocean_of
from tsunami_feed.ledger.bulletin_json import bulletin_as_json, bulletin_in, entry_as_json, entry_in
from tsunami_feed.ledger.coasts import Coasts
from tsunami_feed.ledger.database import Database
from tsunami_feed.ledger.earthquakes import Earthquakes
from tsunami_feed.ledger.events import Events
from tsunami_feed.model import LAPSE, Bulletin, Entry, Event, grouped, product
from tsunami_feed.rules.effect import reaches_other_events

ENTRIES_KEPT = 1200  # about a year of them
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
    _of_every_thread: ClassVar[WeakSet["Bulletins"]] = WeakSet()

    def __init__(self, database: Database) -> None:
        self._of_every_thread.add(self)
        self._database = database
        self.coasts = Coasts(database)
        self.earthquakes = Earthquakes(database)
        self.events = Events(database)
        self.amendments = 0  # grows whenever entries have been given another event or time
        self.entry = lru_cache(maxsize=ENTRIES_KEPT)(self._new_or_loaded)
        self._decoded = lru_cache(maxsize=2)(self._load_whole)
        self._just_added: dict[int, Bulletin] = {}
        self._new_entries: dict[int, Entry] = {}

    def add(self, accepted: Sequence[Accepted], amended: Collection[Entry] = ()) -> None:
        """Commits all of them or none. An amended entry's messages, identifier and URLs stay as they are."""
        with self._database.transaction(durable=True):
            for each in accepted:
                self._insert(*each)
            for entry in amended:
                self._amend(entry)
        if amended:
            self.amendments += 1
            self.entry.cache_clear()
        self._just_added = {each.entry.seq: each.bulletin for each in accepted}
        # The rules remember what they made of these very objects, and copies would have to be compared in full.
        self._new_entries = {each.entry.seq: each.entry for each in accepted if not amended}
        for seq in list(self._new_entries):
            self.entry(seq)

    def replace_after(self, seq: int, accepted: Iterable[Accepted]) -> None:
        """Puts another publisher's bulletins in the place of all after that one, which must never have been public."""
        with self._database.transaction(durable=True):
            self._remove_after(seq)
            for each in accepted:
                self._insert(*each)
        for bulletins in list(self._of_every_thread):
            bulletins._forget_what_was_loaded()

    def add_area_messages(self, entry: Entry, messages: dict[str, bytes]) -> None:
        """To a bulletin that an earlier release published."""
        with self._database.transaction(durable=True):
            self._store_again(entry)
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
                self._store_again(entry)
                execute(
                    "UPDATE documents SET data = ? WHERE seq = ? AND name = 'bulletin'",
                    [bulletin_as_json(bulletin), seq],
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
        self.entry.cache_clear()  # Another connection has moved a bulletin to another event.
        return self.select(source, event)

    def near(self, centre: str, time: datetime) -> list[Entry]:
        """All of each live event that has a bulletin within two days of it."""
        return self._of_events(self.events.near(False, centre, time, time))

    def around(self, event: Event) -> list[Entry]:
        """An event's entries, and those of every event that it must be judged with."""
        entries = self.of_event(event)
        if all(entry.said.is_statement and not entry.said.is_text for entry in entries):
            return entries
        near = []
        for centre, own in grouped(entries, lambda entry: entry.bulletin.centre).items():
            times = min(entry.at for entry in own), max(entry.at for entry in own)
            if self.events.are_linked(event.test, centre, *times):
                near += self.events.near(event.test, centre, *times)
        return self._of_events([event, *near]) if near else entries

    def around_a_bulletin(self, bulletin: Bulletin, now: datetime, *, is_wide: bool) -> list[Entry]:
        """The same for one that has just come, from both trees. Our clock may be what is wrong with its date."""
        times = {bulletin.withdrawal.issued if bulletin.withdrawal else bulletin.issued, min(bulletin.issued, now)}
        events = [Event(test, bulletin.event_id) for test in (False, True)]
        # Its ID may have moved to another event, however long ago, and left signed files in its folder.
        events += (
            each for test in (False, True) for each in self.events.in_folder(test, urls.new_event_folder(bulletin))
        )
        for time in times:
            is_linked = any(self.events.are_linked(test, bulletin.centre, time, time) for test in (False, True))
            if is_wide or is_linked or bulletin.withdrawal:
                events += (
                    each for test in (False, True) for each in self.events.near(test, bulletin.centre, time, time)
                )
        return self._of_events(events)

    def dated_ahead(self, now: datetime) -> list[Entry]:
        """Those that came from the future, and whose time the clock has since come within a day of."""
        return self.select("bulletins WHERE dated_ahead IS NOT NULL AND dated_ahead <= ?", [(now + LAPSE).timestamp()])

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

    def _new_or_loaded(self, seq: int) -> Entry:
        return self._new_entries.pop(seq, None) or self._load(seq)

    def _load(self, seq: int) -> Entry:
        return entry_in(self._database.value("SELECT json FROM entries WHERE seq = ?", [seq]), seq)

    def _load_whole(self, seq: int) -> Bulletin:
        return bulletin_in(self.document(seq, "bulletin"), seq)

    def _insert(self, entry: Entry, bulletin: Bulletin, documents: Documents, received_as: str) -> None:
        month = urls.month_of(entry.event_folder)
        row = {
            "seq": entry.seq,
            "test": entry.test,
            "serial": self.count(entry.test) + 1,
            "identifier": entry.identifier,
            "centre": bulletin.centre,
            "product": bulletin.product,
            "month": month,
            "sheet": self._archive_page_for(entry, month),
            "event_folder": entry.event_folder,
            "received_as": received_as.encode(errors="backslashreplace").decode(),
            "warnings": len(entry.bulletin.warnings),
            "tex_size": len(documents.tex),
            "tex_digest": _digest(documents.tex),
            "is_text": bulletin.is_text,
            "is_withdrawal": bool(bulletin.withdrawal),
            **_columns_that_can_change(entry),
        }
        named = {"tex": documents.tex, **documents.messages, "bulletin": bulletin_as_json(bulletin)}
        self._database.execute(f"INSERT INTO bulletins ({', '.join(row)}) VALUES (:{', :'.join(row)})", row)
        self._database.execute("INSERT INTO entries VALUES (?, ?)", [entry.seq, entry_as_json(entry)])
        self._database.executemany(
            "INSERT INTO documents VALUES (?, ?, ?)", [(entry.seq, *each) for each in named.items()]
        )
        self._index(entry, bulletin)
        for identifier in entry.withdraws:
            self._unsettle(self._database.value("SELECT seq FROM bulletins WHERE identifier = ?", [identifier]))

    def _remove_after(self, seq: int) -> None:
        execute = self._database.execute
        events = execute("SELECT DISTINCT test, event_id FROM bulletins WHERE seq > ?", [seq]).fetchall()
        for table in ("documents", "entries", "regions", "to_reread", "bulletins") if events else ():
            execute(f"DELETE FROM {table} WHERE seq > ?", [seq])
        for test, event_id in events:
            self.earthquakes.forget_if_empty(Event(bool(test), event_id))
        execute(
            """UPDATE settings SET value = min(CAST(value AS INTEGER), ?)
               WHERE key = 'last_seq_before_texts' OR key LIKE 'in common with %'""",
            [seq],
        )
        # Later seqs now mean other bulletins, so what the operator knew of is told by the time.
        execute("UPDATE notices SET last_bulletin = NULL WHERE last_bulletin > ?", [seq])
        execute(
            """UPDATE authority_messages SET json = CAST(json_remove(CAST(json AS TEXT), '$.last_bulletin') AS BLOB)
               WHERE json_extract(CAST(json AS TEXT), '$.last_bulletin') > ?""",
            [seq],
        )

    def _forget_what_was_loaded(self) -> None:
        self._just_added = {}
        self._new_entries = {}
        self.entry.cache_clear()
        self._decoded.cache_clear()
        self.amendments += 1

    def _of_events(self, events: Iterable[Event]) -> list[Entry]:
        return sorted((entry for event in set(events) for entry in self.of_event(event)), key=lambda entry: entry.seq)

    def _amend(self, entry: Entry) -> None:
        old = self._load(entry.seq)
        self._store_again(entry)
        if (old.event, old.at) != (entry.event, entry.at):
            self._unsettle(entry.seq)
            self.coasts.redate(entry)
            self.earthquakes.forget_if_empty(old.event)
            self.earthquakes.index(entry)

    def _store_again(self, entry: Entry) -> None:
        row = _columns_that_can_change(entry)
        columns = ", ".join(f"{name} = :{name}" for name in row)
        self._database.execute(f"UPDATE bulletins SET {columns} WHERE seq = :seq", row | {"seq": entry.seq})
        self._database.execute("UPDATE entries SET json = ? WHERE seq = ?", [entry_as_json(entry), entry.seq])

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


def _columns_that_can_change(entry: Entry) -> dict[str, object]:
    return {
        "event_id": entry.event.id,
        "at": int(entry.at.timestamp()),
        "level": entry.bulletin.level.value,
        "reaches_out": reaches_other_events(entry.said),
        "dated_ahead": int(entry.bulletin.issued.timestamp()) if entry.bulletin.issued > entry.at else None,
    }


def _digest(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()
