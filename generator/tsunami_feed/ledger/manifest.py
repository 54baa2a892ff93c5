"""The files that the publisher has written into the site."""

import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tsunami_feed.ledger.database import Database


class SiteFile(NamedTuple):
    path: str
    digest: bytes
    size: int
    urgency: int
    owner: int | None


class Manifest:
    def __init__(self, database: Database) -> None:
        self._database = database

    def record(self, files: Sequence[SiteFile]) -> None:
        """Call it once the files are in place. Those with new content get new change numbers, in order."""
        with self._database.transaction():
            first, now = self.last_change() + 1, int(time.time())
            self._database.executemany(
                """INSERT INTO files VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (path) DO UPDATE
                   SET (digest, size, phase, owner, change, changed_at) = (?2, ?3, ?4, ?5, ?6, ?7)
                   WHERE digest != ?2""",
                [(*file, change, now) for change, file in enumerate(files, start=first)],
            )

    def last_change(self) -> int:
        return self._database.value("SELECT max(change) FROM files") or 0

    def files(self) -> Iterator[tuple[str, int, int | None]]:
        """The path, size and owner of each."""
        return self._database.execute("SELECT path, size, owner FROM files")

    def forget(self, paths: Sequence[str]) -> None:
        with self._database.transaction():
            self._database.executemany("DELETE FROM files WHERE path = ?", [(path,) for path in paths])
