"""Brings one target up to date, in batches that are as small as its link needs."""

import asyncio
import logging
import time
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from tsunami_feed import urls
from tsunami_feed.delivery.batches import Batch, Batches
from tsunami_feed.delivery.listed import MOST_TIMED, Listed
from tsunami_feed.delivery.owed import SMALL_BYTES, Role
from tsunami_feed.delivery.sender import Alive, Delivery
from tsunami_feed.delivery.standby.turns import Turn
from tsunami_feed.delivery.targets import target_for
from tsunami_feed.delivery.targets.target import File, Progress, Target
from tsunami_feed.ledger import Ledger

log = logging.getLogger(__name__)

BATCH_SECONDS = 2  # A warning waits for at most one batch.
FEWEST_BATCH_BYTES = 16_000
MOST_BATCH_BYTES = 1_000_000
THIN_LINK_BYTES_A_SECOND = 8_000  # what is allowed for at first, where only whole files can be seen to arrive
THINNEST_BYTES_A_SECOND = 500
QUICK_LINK_BYTES_A_SECOND = 100_000


class Upload(Delivery):
    def __init__(
        self, site: Path, url: str, turn: Turn, *, on_landing: Callable[[], None], compare_first: bool
    ) -> None:
        self.name = url
        self.key = url
        self._site = site
        self.turn = turn
        self._on_landing = on_landing
        self._compare = compare_first
        self._target: Target | None = None
        self._untimed: deque[Listed] = deque(maxlen=MOST_TIMED)
        self._batch_bytes = SMALL_BYTES
        self._slowest_rate = THIN_LINK_BYTES_A_SECOND

    def time(self, listed: Sequence[Listed]) -> None:
        """Has the newest of these reported once the target lists them. Any thread may call it."""
        self._untimed.extend(listed)

    async def run(self, ledger: Ledger, alive: Alive) -> bool:
        if not self._target:
            self._target = target_for(self.name)
            await self._target.open()
        await self.turn.claim(self._target, ledger, alive)
        if self._compare:
            ledger.uploads.forget_absent(self.key, await self._target.sizes(alive))
            self._compare = False
        self._batch_bytes = SMALL_BYTES  # The link may have changed since the last time.
        batches = Batches(self._site, self.key, ledger)
        while True:
            listed = list(self._untimed.copy())
            written = ledger.settings.get("written", 0)
            if not (batch := batches.next(self._batch_bytes, link_is_thin=self._is_thin(ledger))):
                self._report(ledger, listed)
                if is_whole := ledger.uploads.catch_up(self.key):
                    ledger.uploads.shared(self.key).in_common = written
                return is_whole
            await self._send(self._target, batch, ledger, listed, alive)

    async def keep_warm(self) -> None:
        if self._target:
            await self._target.keep_warm()

    async def hang_up(self) -> None:
        target = self._target
        self._target = None
        if target:
            await target.close()

    async def _send(self, target: Target, batch: Batch, ledger: Ledger, listed: list[Listed], alive: Alive) -> None:
        first_lists = {
            file.path
            for role, stage in zip(batch.roles, batch.stages, strict=True)
            for file in stage
            if role is Role.FIRST_LISTS
        }
        landed: dict[str, bytes] = {}

        def record() -> None:
            if landed:
                ledger.uploads.sent(self.key, landed)
                shows_news = not first_lists.isdisjoint(landed)
                first_lists.difference_update(landed)
                landed.clear()
                self._on_landing()
                if shows_news and not first_lists:
                    self._report(ledger, listed)

        def on_landed(file: File) -> None:
            self.turn.landed(file)
            landed[file.path] = file.digest
            asyncio.get_running_loop().call_soon(record)  # once for all that land together

        stages = await self.turn.without_theirs(batch.stages, target, ledger)
        self.turn.sending(stages, ledger)
        started = time.monotonic()
        try:
            await target.put(stages, Progress(on_landed, lambda unseen: alive(unseen / self._slowest_rate)))
        except asyncio.CancelledError:  # It has timed out, perhaps only because the link is thinner still.
            self._slowest_rate = max(self._slowest_rate // 2, THINNEST_BYTES_A_SECOND)
            raise
        finally:
            record()
        seconds = time.monotonic() - started
        self._batch_bytes = _next_size(batch.size, seconds)
        is_thin = seconds > BATCH_SECONDS and batch.size / seconds < QUICK_LINK_BYTES_A_SECOND
        if (is_thin or batch.size >= SMALL_BYTES) and is_thin != self._is_thin(ledger):
            ledger.settings.set(**{f"thin link to {self.key}": is_thin})
        alive()

    def _is_thin(self, ledger: Ledger) -> bool:
        """As it was for the last batch that was large or slow enough to tell."""
        return bool(ledger.settings.get(f"thin link to {self.key}"))

    def _report(self, ledger: Ledger, listed: list[Listed]) -> None:
        for each in listed:
            if each not in self._untimed or not ledger.uploads.holds(self.key, urls.cap(each.entry)):
                continue
            with suppress(ValueError):  # Newer ones have pushed it out.
                self._untimed.remove(each)
            milliseconds = round((time.monotonic() - each.noticed) * 1000)
            log.info("%s: public on %s (%d ms)", each.entry.identifier, self.name, milliseconds)
            ledger.uploads.timed(self.key, each.entry.identifier, milliseconds)


def _next_size(size: int, seconds: float) -> int:
    """A quick batch was mostly round trips, and shows only that the link can take much more."""
    if seconds < BATCH_SECONDS:
        return min(max(4 * size, SMALL_BYTES), MOST_BATCH_BYTES)
    return min(max(int(size * BATCH_SECONDS / seconds), FEWEST_BATCH_BYTES), MOST_BATCH_BYTES)
