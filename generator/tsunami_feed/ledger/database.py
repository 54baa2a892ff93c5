"""Opening, checking, migrating and copying the database file."""

import sqlite3
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from tsunami_feed.disk import flush
from tsunami_feed.errors import StartError, TsunamiFeedError
from tsunami_feed.ledger.last_check import note_closing, time_of_last_check
from tsunami_feed.ledger.schema import APPLICATION_ID, MIGRATIONS

FILE_NAME = "ledger.sqlite3"
LedgerError = sqlite3.Error

# Before 3.51.3, SQLite can lose a commit if one connection resets the log while another checkpoints it. Only the
# publisher's own process writes, so this lock keeps every write and checkpoint apart.
_writing = threading.RLock()


class Database(sqlite3.Connection):
    checked: tuple[Path, float] | None = None  # its file and when that was found sound, for the one that writes it

    def close(self) -> None:
        super().close()
        if self.checked:
            note_closing(*self.checked)

    @contextmanager
    def transaction(self, *, durable: bool = False) -> Iterator[None]:
        """A durable one is on the disk when it returns. Bookkeeping need not wait for that."""
        with _writing:
            self.execute(f"PRAGMA synchronous = {'FULL' if durable else 'NORMAL'}")
            self.execute("BEGIN IMMEDIATE")
            try:
                yield
                self.commit()
            except BaseException:
                self.rollback()
                raise

    def value(self, query: str, parameters: Sequence[object] = ()) -> Any:
        row = self.execute(query, parameters).fetchone()
        return row[0] if row else None

    def column(self, query: str, parameters: Sequence[object] = ()) -> list[Any]:
        return [row[0] for row in self.execute(query, parameters)]

    def tidy(self) -> None:
        with _writing:
            self.execute("PRAGMA wal_checkpoint(PASSIVE)").fetchall()

    def back_up(self, destination: Path) -> None:
        """A consistent copy in one file, safe to take while the publisher runs."""
        if destination.exists():
            raise TsunamiFeedError(f"{destination}: exists already")
        with _new_file(destination) as copy:
            self.backup(copy)
            # Whoever restores it cannot know what the site and the targets hold by then.
            for table in ("uploads", "targets", "inbox", "problems"):
                copy.execute(f"DELETE FROM {table}")
            copy.execute("DELETE FROM settings WHERE key = 'heartbeat' OR key LIKE 'heartbeat sent to %'")


def connect(state: Path, *, read_only: bool = False) -> Database:
    uri = f"{(state / FILE_NAME).as_uri()}?mode={'ro' if read_only else 'rw'}"
    database = sqlite3.connect(uri, uri=True, timeout=30, isolation_level=None, factory=Database)
    if not read_only:
        # The log is folded in by `tidy` when nothing is waiting, and otherwise only once it is large.
        database.executescript("PRAGMA wal_autocheckpoint = 4000; PRAGMA journal_size_limit = 40000000")
    return database


def open_checked(state: Path, mode: str, *, read_only: bool) -> Database:
    path = state / FILE_NAME
    try:
        if not path.exists():
            return _empty(mode) if read_only else _create(state, mode)
        last_check = time_of_last_check(path)
        with closing(connect(state, read_only=True)) as database:
            version = _check(database, path, mode, is_known_sound=bool(last_check))
        if read_only and version < len(MIGRATIONS):
            raise StartError(f"{path}: the ledger has an older format; run `tsunami-feed build` to migrate it")
        database = connect(state, read_only=read_only)
        if not read_only:
            _migrate(database)
            database.checked = path, last_check or time.time()
        return database
    except sqlite3.OperationalError as error:
        raise StartError(f"{path}: cannot open the ledger: {error}") from None
    except sqlite3.DatabaseError as error:
        raise _damaged(path, str(error)) from None


def _check(database: Database, path: Path, mode: str, *, is_known_sound: bool) -> int:
    if database.value("PRAGMA application_id") != APPLICATION_ID:
        raise _damaged(path, "it is empty, or not a ledger")
    version: int = database.value("PRAGMA user_version")
    if version > len(MIGRATIONS):
        raise StartError(
            f"{path}: the ledger has format {version}, from a newer tsunami-feed; this one reads up to "
            f"{len(MIGRATIONS)}. It was left untouched. Upgrade tsunami-feed"
        )
    if not is_known_sound and (verdict := database.value("PRAGMA quick_check(1)")) != "ok":
        raise _damaged(path, " ".join(verdict.split()))
    if (own_mode := database.value("SELECT value FROM settings WHERE key = 'mode'")) != mode:
        raise StartError(f"{path}: the ledger is in {own_mode} mode, and mode is {mode}. Use another state folder")
    return version


def _damaged(path: Path, cause: str) -> StartError:
    return StartError(f"{path}: the ledger is damaged ({cause}). It was left untouched. Restore it from a backup")


def _create(state: Path, mode: str) -> Database:
    for leftover in state.glob(f"{FILE_NAME}-*"):
        leftover.unlink()  # The log of a deleted ledger would be replayed into this one.
    with _new_file(state / FILE_NAME) as database:
        _set_up(database, mode)
    return connect(state)


def _empty(mode: str) -> Database:
    database = sqlite3.connect(":memory:", isolation_level=None, factory=Database)
    _set_up(database, mode)
    return database


def _set_up(database: Database, mode: str) -> None:
    database.execute("PRAGMA page_size = 8192")
    database.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    _migrate(database)
    database.execute("INSERT INTO settings VALUES ('mode', ?)", [mode])


def _migrate(database: Database) -> None:
    done = database.value("PRAGMA user_version")
    for version, script in enumerate(MIGRATIONS[done:], start=done + 1):
        database.executescript(f"BEGIN IMMEDIATE; {script}; PRAGMA user_version = {version}; COMMIT;")
    database.execute("PRAGMA journal_mode = WAL")


@contextmanager
def _new_file(path: Path) -> Iterator[Database]:
    """The file gets its name only once it is whole, so a crash cannot leave one that looks damaged."""
    path.parent.mkdir(parents=True, exist_ok=True)
    temporary = path.with_name(f".{path.name}.tmp")
    for suffix in ("", "-journal", "-wal", "-shm"):
        Path(f"{temporary}{suffix}").unlink(missing_ok=True)
    with closing(sqlite3.connect(temporary, isolation_level=None, factory=Database)) as database:
        yield database
    temporary.replace(path)
    flush([str(path)])
