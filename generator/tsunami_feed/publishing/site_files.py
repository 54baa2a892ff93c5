"""The site's files on disk, and the ledger's record of them.

Two counters in the ledger make a crash harmless. Bulletins up to `written` have their own files on disk, so a list may
link to them. Those up to `settled` are also listed and flushed; any later one is rendered again at the next start.
"""

import json
import logging
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from tsunami_feed import urls
from tsunami_feed.disk import FLUSH_EVERYTHING_FROM, flush, not_as_written
from tsunami_feed.ledger import Manifest, Obstacle, Settings, SiteFile
from tsunami_feed.site import Rendered, Unwritten, owners_of_damaged, read_ahead, write_all

log = logging.getLogger(__name__)

WORTH_READING_AHEAD = 100  # bulletins


class Audit(NamedTuple):
    owed: list[int]  # the bulletins whose files are missing or out of date, oldest first
    lost: list[str]  # the files that no bulletin owns, and that are not as they were written


class SiteFiles:
    def __init__(self, root: Path, manifest: Manifest, settings: Settings, look: str, tidy: Callable[[], None]) -> None:
        """`look` changes when anything but the ledger would make a file come out differently."""
        self._root = root
        self._manifest = manifest
        self._settings = settings
        self.look = look
        self._tidy = tidy
        self._unflushed: set[str] = set()
        self._flusher = ThreadPoolExecutor(1)
        self._flushing: tuple[Future[None], int] | None = None
        self.obstacles = manifest.obstacles()
        self._reported: set[str] = set()
        self._to_compare: dict[int, list[str]] = {}  # the paths of the owed bulletins, by their seqs

    def write(self, files: Iterable[Rendered]) -> None:
        self.record(write_all(self._root, files))

    def record(self, results: list[SiteFile | Unwritten]) -> None:
        files = [each for each in results if isinstance(each, SiteFile)]
        self._manifest.record(files)
        self._note_obstacles(files, [each for each in results if isinstance(each, Unwritten)])
        # A file without an owner is checked against its content at every start, so it needs no flush.
        if len(self._unflushed) < FLUSH_EVERYTHING_FROM:
            self._unflushed.update(f"{self._root}/{file.path}" for file in files if file.owner)

    def are_gone(self) -> bool:
        """No bulletin rewrites this page, so its absence means that someone has emptied the site."""
        return not (self._root / urls.NOT_FOUND).exists() and urls.NOT_FOUND not in self.obstacles

    def last_heartbeat(self) -> tuple[datetime, datetime | None] | None:
        """When the site last said that it had checked for bulletins, and by when it promised to again.

        None for a site that has never been written. If nothing tells, its heartbeat is long overdue.
        """
        long_overdue = [self._settings.get("began")] * 2 if self._settings.get("look") else None
        written: Any = self._settings.get("heartbeat") or heartbeat_on_disk(self._root) or long_overdue
        if not written:
            return None
        generated, due = written
        return datetime.fromisoformat(generated), due and datetime.fromisoformat(due)

    def audit(self, *, full: bool) -> Audit:
        """Compares the site with the ledger. A bulletin's files are too many to read, so their sizes must do."""
        settings = self._settings
        if full or settings.get("look") != self.look:
            settings.set(settled=0, look=self.look)
            self._keep_obstacles({})  # Every file is tried again, apart from those that are no longer made.
        unsettled = range(settings.get("settled", 0) + 1, settings.get("written", 0) + 1)
        owners = owners_of_damaged(self._root, self._manifest.owned(apart_from=unsettled))
        lost = not_as_written(self._root, list(self._manifest.unowned()))
        lost += (path for path, obstacle in self.obstacles.items() if not obstacle.owner)
        owners.update(obstacle.owner for obstacle in self.obstacles.values() if obstacle.owner)
        self._to_compare = {}
        if len(unsettled) >= WORTH_READING_AHEAD:
            for path, _, owner in self._manifest.owned(apart_from=range(unsettled.start)):
                self._to_compare.setdefault(owner, []).append(path)
        return Audit(sorted({*unsettled, *owners}), lost)

    def read_ahead(self, seqs: Iterable[int]) -> None:
        """For owed bulletins that are about to be rendered again."""
        read_ahead(self._root, (path for seq in seqs for path in self._to_compare.pop(seq, ())))

    def forget(self, lost: list[str]) -> None:
        """They come back with the lists. One that is no longer made, such as an old logo, must not stay owed."""
        self._manifest.forget(lost)

    def remove_after(self, seq: int) -> None:
        """Removes the files of all later bulletins. If those then stay in the ledger, they are written again."""
        self._flushing = None
        self._settings.set(**{key: min(self._settings.get(key, 0), seq) for key in ("written", "settled")})
        self.remove(self._manifest.owned_after(seq))

    def remove(self, paths: Sequence[str]) -> None:
        """Only for files that were never public."""
        for path in paths:
            (self._root / path).unlink(missing_ok=True)
        self._manifest.forget(paths)

    def settle(self, owed: int, *, wait: bool) -> None:
        """Flushes in the background, since readers need not wait for the disk. Call it when nothing is stale."""
        if self._flushing and (wait or self._flushing[0].done()):
            (flushed, through) = self._flushing
            self._flushing = None
            flushed.result()
            if not owed:
                self._settings.set(settled=through)
                self._tidy()
        written = self._settings.get("written", 0)
        if not self._flushing and not owed and (self._unflushed or self._settings.get("settled", 0) < written):
            paths = self._unflushed
            self._unflushed = set()
            self._flushing = self._flusher.submit(flush, paths), written
            if wait:
                self.settle(owed, wait=True)

    def _note_obstacles(self, written: list[SiteFile], unwritten: list[Unwritten]) -> None:
        if not (unwritten or self.obstacles):
            return
        mended = {file.path for file in written}
        self._reported -= mended
        obstacles = {path: obstacle for path, obstacle in self.obstacles.items() if path not in mended}
        for path, owner, cause in unwritten:
            if path not in self._reported:
                log.error("%s/%s: cannot be written: %s. The rest of the site goes on", self._root, path, cause)
            self._reported.add(path)
            obstacles[path] = Obstacle(cause, owner)
        self._keep_obstacles(obstacles)

    def _keep_obstacles(self, obstacles: dict[str, Obstacle]) -> None:
        if obstacles != self.obstacles:
            self._manifest.keep_obstacles(obstacles)
            self.obstacles = obstacles


def heartbeat_on_disk(site: Path) -> list[str | None] | None:
    """The two times in status.json, as they are written there."""
    try:
        status = json.loads((site / urls.STATUS).read_bytes())
        times = [status["generated"], status["heartbeat_due"]]
        return times if all(datetime.fromisoformat(each) for each in times if each is not None) and times[0] else None
    except (OSError, ValueError, LookupError, TypeError):
        return None
