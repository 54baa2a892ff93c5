"""What each upload target has been sent."""

from typing import NamedTuple

from tsunami_feed.ledger.database import Database
from tsunami_feed.ledger.manifest import SiteFile

OWED = """files INDEXED BY files_by_change
          WHERE change > coalesce((SELECT through FROM targets WHERE target = ?1), 0) AND NOT EXISTS
          (SELECT 1 FROM uploads WHERE target = ?1 AND path = files.path AND digest = files.digest)"""


class Lag(NamedTuple):
    files: int
    since: int | None  # seconds since 1970
    error: str | None


class Uploads:
    def __init__(self, database: Database) -> None:
        self._database = database

    def owed(self, target: str) -> list[SiteFile]:
        """In the order to send them."""
        query = f"SELECT path, digest, size, phase, owner FROM {OWED} ORDER BY phase, change"
        return [SiteFile(*row) for row in self._database.execute(query, [target])]

    def lag(self, target: str) -> Lag:
        files, since = self._database.execute(f"SELECT count(*), min(changed_at) FROM {OWED}", [target]).fetchone()
        return Lag(files, since, self._database.value("SELECT error FROM targets WHERE target = ?", [target]))

    def sent(self, target: str, path: str, digest: bytes) -> None:
        with self._database.transaction():
            self._database.execute("INSERT OR REPLACE INTO uploads VALUES (?, ?, ?)", [target, path, digest])

    def caught_up(self, target: str, change: int) -> None:
        with self._database.transaction():
            self._database.execute("INSERT OR REPLACE INTO targets VALUES (?, ?, NULL)", [target, change])

    def failed(self, target: str, error: str) -> None:
        with self._database.transaction():
            query = "INSERT INTO targets VALUES (?1, 0, ?2) ON CONFLICT (target) DO UPDATE SET error = ?2"
            self._database.execute(query, [target, error])

    def forget_absent(self, target: str, sizes: dict[str, int]) -> None:
        """Given what a target really holds, makes it owed whatever it lacks."""
        files = self._database.execute("SELECT path, size FROM files")
        absent = [(target, path) for path, size in files if sizes.get(path) != size]
        with self._database.transaction():
            self._database.executemany("DELETE FROM uploads WHERE target = ? AND path = ?", absent)
            self._database.execute("UPDATE targets SET through = 0 WHERE target = ?", [target])
