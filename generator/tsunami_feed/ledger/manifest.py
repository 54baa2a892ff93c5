"""The files that the publisher has written into the site."""

import json
import time
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from tsunami_feed.ledger.database import Database


class SiteFile(NamedTuple):
    path: str
    digest: bytes
    size: int
    urgency: int
    owner: int | None
    replaced_another: bool  # version that was on disk


class Obstacle(NamedTuple):
    """Why one file could not be written."""

    cause: str
    owner: int | None


class Manifest:
    def __init__(self, database: Database) -> None:
        self._database = database

    def record(self, files: Sequence[SiteFile]) -> None:
        """Call it once the files are in place. Those with new content get new change numbers, in order."""
        with self._database.transaction():
            self._forget([file.path for file in files if file.replaced_another])
            first = self.last_change() + 1
            now = int(time.time())
            self._database.executemany(
                """INSERT INTO files VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (path) DO UPDATE
                   SET (digest, size, phase, owner, change, changed_at) = (?2, ?3, ?4, ?5, ?6, ?7)
                   WHERE digest != ?2""",
                [
                    (file.path, file.digest, file.size, file.urgency, file.owner, change, now)
                    for change, file in enumerate(files, start=first)
                ],
            )

    def last_change(self) -> int:
        """It never goes back, since a target that has caught up is only asked about later changes."""
        forgotten = self._database.value("SELECT value FROM settings WHERE key = 'last_change'")
        return max(self._database.value("SELECT max(change) FROM files") or 0, int(forgotten or 0))

    def owned(self, *, apart_from: range) -> Iterator[tuple[str, int, int]]:
        """The path and size of each file that a bulletin owns, and that bulletin's seq."""
        query = "SELECT path, size, owner FROM files WHERE owner IS NOT NULL AND owner NOT BETWEEN ? AND ?"
        return self._database.execute(query, [apart_from.start, apart_from.stop - 1])

    def owned_after(self, seq: int) -> list[str]:
        return self._database.column("SELECT path FROM files WHERE owner > ?", [seq])

    def unowned(self) -> Iterator[tuple[str, int, bytes]]:
        """The path, size and digest of each of the others: the lists, the styles and the like."""
        return self._database.execute("SELECT path, size, digest FROM files WHERE owner IS NULL")

    def forget(self, paths: Sequence[str]) -> None:
        with self._database.transaction():
            self._forget(paths)

    def obstacles(self) -> dict[str, Obstacle]:
        """By the path of each file that the site lacks because of one."""
        stored = json.loads(self._database.value("SELECT value FROM settings WHERE key = 'obstacles'") or "{}")
        return {path: Obstacle(*each) for path, each in stored.items()}

    def keep_obstacles(self, obstacles: Mapping[str, Obstacle]) -> None:
        with self._database.transaction():
            self._forget(list(obstacles))
            self._database.execute("INSERT OR REPLACE INTO settings VALUES ('obstacles', ?)", [json.dumps(obstacles)])

    def _forget(self, paths: Sequence[str]) -> None:
        """With what each target holds of them.

        After a restore, what was on disk may have been written and uploaded by a run that this ledger does not know of.
        """
        if not paths:
            return
        rows = [[path] for path in paths]
        self._database.execute("INSERT OR REPLACE INTO settings VALUES ('last_change', ?)", [self.last_change()])
        self._database.executemany("DELETE FROM files WHERE path = ?", rows)
        self._database.executemany(
            "DELETE FROM uploads WHERE target IN (SELECT target FROM targets) AND path = ?", rows
        )
