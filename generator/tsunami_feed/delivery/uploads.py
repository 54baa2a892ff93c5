"""Brings one target up to date: a new alert's files, the lists that show it, status.json, and only then any backlog."""

import logging
import time
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from tsunami_feed import urls
from tsunami_feed.delivery.courier import Delivery
from tsunami_feed.delivery.owed import RECENT_BULLETINS
from tsunami_feed.delivery.rounds import Rounds, Stages
from tsunami_feed.delivery.target import Stage, Target
from tsunami_feed.delivery.targets import target_for
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Entry

log = logging.getLogger(__name__)


class Listed(NamedTuple):
    """A bulletin that has just been put into the lists on disk."""

    entry: Entry
    noticed: float  # on the monotonic clock


class Upload(Delivery):
    def __init__(self, site: Path, url: str, *, on_landing: Callable[[], None], compare_first: bool) -> None:
        self.name = self.key = url
        self._site, self._on_landing, self._compare = site, on_landing, compare_first
        self._target: Target | None = None
        self._untimed: deque[Listed] = deque(maxlen=RECENT_BULLETINS)

    def time(self, listed: Sequence[Listed]) -> None:
        """Has the newest of these reported once the target lists them. Any thread may call it."""
        self._untimed.extend(listed)

    async def run(self, ledger: Ledger, alive: Callable[[], None]) -> bool:
        if not self._target:
            self._target = target_for(self.name)
            await self._target.open()
        if self._compare:
            ledger.uploads.forget_absent(self.key, await self._target.sizes(alive))
            self._compare = False
        rounds = Rounds(self._site, self.key, ledger.uploads, ledger.settings)
        while True:
            listed, stages = list(self._untimed.copy()), rounds.next()
            if not stages:
                self._report(ledger, listed)
                return ledger.uploads.catch_up(self.key)
            await self._target.put(list(filter(None, stages)), partial(self._landed, ledger, stages, listed), alive)
            alive()

    async def keep_warm(self) -> None:
        if self._target:
            await self._target.keep_warm()

    async def hang_up(self) -> None:
        target, self._target = self._target, None
        if target:
            await target.close()

    def _landed(self, ledger: Ledger, stages: Stages, listed: list[Listed], stage: Stage) -> None:
        ledger.uploads.sent(self.key, {file.path: file.digest for file in stage})
        self._on_landing()
        if stage is stages.lists or (stage is stages.status and not stages.lists):
            self._report(ledger, listed)

    def _report(self, ledger: Ledger, listed: list[Listed]) -> None:
        for each in listed:
            with suppress(ValueError):  # Newer ones have pushed it out.
                self._untimed.remove(each)
            if ledger.uploads.holds(self.key, urls.cap(each.entry)):
                milliseconds = round((time.monotonic() - each.noticed) * 1000)
                log.info("%s: public on %s (%d ms)", each.entry.identifier, self.name, milliseconds)
                ledger.uploads.timed(self.key, each.entry.identifier, milliseconds)
