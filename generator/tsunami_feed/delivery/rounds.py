"""Reads the files for each round of an upload, while the publisher may be writing more."""

import hashlib
import os
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from tsunami_feed.delivery.owed import OwedFiles
from tsunami_feed.delivery.target import File, Stage
from tsunami_feed.ledger import OwedFile, Settings, Uploads
from tsunami_feed.rules import LAPSE


class Stages(NamedTuple):
    files: Stage
    lists: Stage = ()
    status: Stage = ()


class Rounds:
    def __init__(self, site: Path, target: str, uploads: Uploads, settings: Settings) -> None:
        self._site, self._target, self._uploads, self._settings = site, target, uploads, settings
        self._owed, self._seen = OwedFiles(), 0

    def next(self) -> Stages | None:
        """The stages are read last first: a file is recorded before any that links to it is written."""
        status = self._read(self._refreshed().take_status())
        lists = self._read(self._refreshed().take_lists())
        if not lists and not status:
            return Stages(self._read(self._owed.take_batch())) if self._owed else None
        owed, since = self._refreshed(), time.time() - LAPSE.total_seconds()
        return Stages(self._read(owed.take_linked(set(self._settings.get("in_effect", [])), since)), lists, status)

    def _refreshed(self) -> OwedFiles:
        files = self._uploads.owed(self._target, after=self._seen)
        self._seen = files[-1].change if files else self._seen
        self._owed.add(files)
        return self._owed

    def _read(self, files: list[OwedFile]) -> list[File]:
        """From here until one has landed, it is not known which version the target holds."""
        self._uploads.unsure(self._target, [file.path for file in files])
        return list(self._contents(files))

    def _contents(self, files: list[OwedFile]) -> Iterator[File]:
        for file in files:
            # One that has gone stays owed until it is written again, and must not hold up the rest.
            with suppress(FileNotFoundError), open(self._site / file.path, "rb") as opened:
                data = opened.read()
                yield File(file.path, data, hashlib.sha256(data).digest(), int(os.fstat(opened.fileno()).st_mtime))
