"""The site's files on disk, and the ledger's record of them.

Two counters in the ledger make a crash harmless. Bulletins up to `written` have their own files on disk, so a list may
link to them. Those up to `settled` are also listed and flushed; any later one is rendered again at the next start.
"""

import time
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from tsunami_feed import urls
from tsunami_feed.disk import FLUSH_EVERYTHING_FROM, flush
from tsunami_feed.ledger import Manifest, Settings, SiteFile
from tsunami_feed.site import Rendered, size_on_disk, write_all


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
        self.audited_at = 0.0

    def write(self, files: Iterable[Rendered]) -> None:
        self.record(write_all(self._root, files))

    def record(self, files: list[SiteFile]) -> None:
        self._manifest.record(files)
        # A file without an owner is checked against its content at every start, so it needs no flush.
        if len(self._unflushed) < FLUSH_EVERYTHING_FROM:
            self._unflushed.update(f"{self._root}/{file.path}" for file in files if file.owner)

    def are_gone(self) -> bool:
        """No bulletin rewrites this page, so its absence means that someone has emptied the site."""
        return not (self._root / urls.NOT_FOUND).exists()

    def audit(self, *, full: bool) -> list[int]:
        """The bulletins whose files are missing or out of date, oldest first."""
        settings = self._settings
        self.audited_at = time.monotonic()
        if full or settings.get("look", self.look) != self.look:
            settings.set(settled=0)
        settings.set(look=self.look)
        unsettled = range(settings.get("settled", 0) + 1, settings.get("written", 0) + 1)
        folder = f"{self._root}/"
        files = self._manifest.files()
        trusted = ((path, size, owner) for path, size, owner in files if (owner or 0) not in unsettled)
        lost = {path: owner for path, size, owner in trusted if size_on_disk(folder + path) != size}
        # The rest come back with the lists. One that is no longer made, such as an old logo, must not stay owed.
        self._manifest.forget([path for path, owner in lost.items() if not owner])
        return sorted({*unsettled, *filter(None, lost.values())})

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
