"""Reads the files for each batch of an upload, while the publisher may be writing more."""

import hashlib
import os
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from tsunami_feed.delivery.owed import OwedFiles, Role, Step, next_batch
from tsunami_feed.delivery.targets.target import File, Stage
from tsunami_feed.ledger import Ledger, OwedFile
from tsunami_feed.model import LAPSE

STATUS_PATIENCE_SECONDS = 10  # Open pages learn of a warning from status.json, so it does not wait for all details.


class Batch(NamedTuple):
    roles: list[Role]
    stages: list[Stage]  # one for each role

    @property
    def size(self) -> int:
        return sum(len(file.data) for stage in self.stages for file in stage)


class Batches:
    def __init__(self, site: Path, target: str, ledger: Ledger) -> None:
        self._site = site
        self._target = target
        self._ledger = ledger
        self._owed = OwedFiles()
        self._seen = 0
        self._status_sent_at = time.monotonic()

    def next(self, most_bytes: int, *, link_is_thin: bool = False) -> Batch | None:
        """A list on disk may be newer than the plan, and link to more. So the plan must stand once all is read."""
        self._refresh()
        while self._owed:
            in_effect = self._in_effect()
            steps = next_batch(self._plan(in_effect, link_is_thin=link_is_thin), most_bytes)
            stages: list[Stage] = [list(self._contents(step.files)) for step in steps]
            if (self._refresh() or in_effect != self._in_effect()) and steps[0].role is not Role.BACKLOG:
                continue
            files = [file for step in steps for file in step.files]
            self._owed.remove(files)
            # From here until one has landed, it is not known which version the target holds.
            self._ledger.uploads.unsure(self._target, [file.path for file in files])
            if any(step.role is Role.STATUS for step in steps):
                self._status_sent_at = time.monotonic()
            return Batch([step.role for step in steps], stages)
        return None

    def _in_effect(self) -> list[int]:
        return list(self._ledger.settings.get("in_effect", []))

    def _plan(self, in_effect: list[int], *, link_is_thin: bool) -> list[Step]:
        """What a standby needs goes ahead of the lists, so that it knows of all that has been public.

        The copies of bulletins stay among the details if they would make a warning late, as on a thin link.
        """
        steps = self._plan_for_readers(in_effect)
        if steps[0].role is Role.BACKLOG:
            return steps
        in_common = self._ledger.uploads.shared(self._target).in_common
        news = range(in_common + 1, self._ledger.settings.get("written", 0) + 1)
        return self._owed.with_a_standbys_files(steps, range(0) if link_is_thin else news)

    def _plan_for_readers(self, in_effect: list[int]) -> list[Step]:
        linked = self._ledger.settings.get("for_the_coast")
        if linked is not None and (steps := self._owed.for_the_coast(linked)):
            return steps
        is_late = time.monotonic() - self._status_sent_at > STATUS_PATIENCE_SECONDS
        return self._owed.in_order(in_effect, time.time() - LAPSE.total_seconds(), status_is_late=is_late)

    def _refresh(self) -> bool:
        """Returns whether more is owed."""
        files = self._ledger.uploads.owed(self._target, after=self._seen)
        self._seen = files[-1].change if files else self._seen
        self._owed.add(files)
        return bool(files)

    def _contents(self, files: list[OwedFile]) -> Iterator[File]:
        for file in files:
            # One that has gone stays owed until it is written again, and must not hold up the rest.
            with suppress(FileNotFoundError), open(self._site / file.path, "rb") as opened:
                data = opened.read()
                yield File(file.path, data, hashlib.sha256(data).digest(), int(os.fstat(opened.fileno()).st_mtime))
