"""What each upload target has been sent."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from tsunami_feed.ledger.adapters import adapter_for
from tsunami_feed.ledger.database import Database
from tsunami_feed.ledger.settings import Settings
from tsunami_feed.ledger.sharing import SharedTarget
from tsunami_feed.model import BulletinRef

OWED = """files INDEXED BY files_by_change
          WHERE change > max(?2, coalesce((SELECT through FROM targets WHERE target = ?1), 0)) AND NOT EXISTS
          (SELECT 1 FROM uploads WHERE target = ?1 AND path = files.path AND digest = files.digest)"""


class OwedFile(NamedTuple):
    path: str
    digest: bytes
    size: int
    urgency: int
    change: int
    owner: int | None
    at: int  # its owner's time


class Lag(NamedTuple):
    files: int
    since: int | None  # seconds since 1970
    error: str | None
    last_public: str | None  # the identifier of the last bulletin that was timed
    milliseconds_to_public: int | None


class TakeOver(NamedTuple):
    """From another publisher, whose heartbeat on a target was late."""

    at: datetime
    alerts: list[BulletinRef]  # that the target showed


class Uploads:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._settings = Settings(database)

    def owed(self, target: str, *, after: int = 0, lists_only: bool = False) -> list[OwedFile]:
        """In the order of their changes."""
        query = f"""SELECT path, digest, size, phase, change, owner, (SELECT at FROM bulletins WHERE seq = owner)
                    FROM {OWED} {"AND owner IS NULL" * lists_only} ORDER BY change"""
        return [OwedFile(*row) for row in self._database.execute(query, [target, after])]

    def holds(self, target: str, path: str) -> bool:
        """Whether it has the file as it now is."""
        query = "SELECT 1 FROM uploads JOIN files USING (path, digest) WHERE target = ? AND path = ?"
        return bool(self._database.value(query, [target, path]))

    def lag(self, target: str) -> Lag:
        owed = self._database.execute(f"SELECT count(*), min(changed_at) FROM {OWED}", [target, 0]).fetchone()
        row = self._database.execute("SELECT error, last_public, public_ms FROM targets WHERE target = ?", [target])
        return Lag(*owed, *(row.fetchone() or [None] * 3))

    def error(self, target: str) -> str | None:
        error: str | None = self._database.value("SELECT error FROM targets WHERE target = ?", [target])
        return error

    def unsure(self, target: str, paths: Sequence[str]) -> None:
        if paths:
            with self._database.transaction():
                rows = [(target, path) for path in paths]
                self._database.executemany("DELETE FROM uploads WHERE target = ? AND path = ?", rows)

    def sent(self, target: str, digests: dict[str, bytes]) -> None:
        with self._database.transaction():
            rows = [(target, *each) for each in digests.items()]
            self._database.executemany("INSERT OR REPLACE INTO uploads VALUES (?, ?, ?)", rows)

    def catch_up(self, target: str) -> bool:
        """Returns whether nothing is owed, and if so spares later questions the files up to now."""
        change = self._database.value("SELECT max(change) FROM files") or 0
        if is_whole := not self._database.value(f"SELECT 1 FROM {OWED}", [target, 0]):
            self.caught_up(target, change)
        return is_whole

    def caught_up(self, target: str, change: int) -> None:
        self._set(target, through=change)

    def failed(self, target: str, error: str | None) -> None:
        if error != self.error(target):
            self._set(target, error=error)

    def timed(self, target: str, identifier: str, milliseconds: int) -> None:
        self._set(target, last_public=identifier, public_ms=milliseconds)

    def has_sent_to(self, target: str) -> bool:
        """Whether it is known to hold any file of ours."""
        query = """SELECT EXISTS (SELECT 1 FROM uploads WHERE target = ?1)
                   OR EXISTS (SELECT 1 FROM targets WHERE target = ?1 AND through > 0)"""
        return bool(self._database.value(query, [target]))

    def forget(self, target: str) -> None:
        """Another publisher may have written any file there, so all are owed again."""
        with self._database.transaction():
            self._database.execute("DELETE FROM uploads WHERE target = ?", [target])
            self._database.execute("UPDATE targets SET through = 0 WHERE target = ?", [target])

    def shared(self, target: str) -> SharedTarget:
        return SharedTarget(self._settings, target)

    def take_overs(self) -> dict[str, TakeOver]:
        """The last of each target."""
        stored = self._settings.get("take_overs")
        return adapter_for(dict[str, TakeOver]).validate_python(stored) if stored else {}

    def take_over(self, target: str, taken: TakeOver) -> None:
        self.forget(target)
        self._settings.set(
            take_overs=adapter_for(dict[str, TakeOver]).dump_python(self.take_overs() | {target: taken}, mode="json")
        )

    def is_older(self, path: str, time: datetime) -> bool:
        """Whether the file is of a bulletin that was issued before then."""
        query = "SELECT 1 FROM files JOIN bulletins ON seq = owner WHERE path = ? AND at < ?"
        return bool(self._database.value(query, [path, time.timestamp()]))

    def has_news_for(self, target: str) -> bool:
        return bool(self._database.value(f"SELECT 1 FROM {OWED} AND owner IS NOT NULL", [target, 0]))

    def _set(self, target: str, **values: object) -> None:
        with self._database.transaction():
            self._database.execute("INSERT OR IGNORE INTO targets (target) VALUES (?)", [target])
            columns = ", ".join(f"{name} = ?" for name in values)
            self._database.execute(f"UPDATE targets SET {columns} WHERE target = ?", [*values.values(), target])

    def forget_absent(self, target: str, sizes: dict[str, int]) -> None:
        """Given what a target really holds, makes it owed whatever it lacks."""
        files = self._database.execute("SELECT path, size FROM files")
        absent = [(target, path) for path, size in files if sizes.get(path) != size]
        with self._database.transaction():
            self._database.executemany("DELETE FROM uploads WHERE target = ? AND path = ?", absent)
            self._database.execute("UPDATE targets SET through = 0 WHERE target = ?", [target])
