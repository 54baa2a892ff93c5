"""Runs one delivery in a thread of its own, so that one that hangs or fails holds up nothing else."""

import asyncio
import logging
import threading
import time
from collections.abc import Callable
from contextlib import closing, suppress
from functools import partial
from pathlib import Path
from typing import Protocol

from tsunami_feed.errors import NotYetError, cause_of
from tsunami_feed.ledger import Ledger, LedgerError
from tsunami_feed.threads import keep_running

log = logging.getLogger(__name__)

FIRST_BACKOFF_SECONDS = 1
LONGEST_BACKOFF_SECONDS = 30
HUNG_SECONDS = 20
WARM_SECONDS = 15


class Alive(Protocol):
    def __call__(self, extra_seconds: float = 0, /) -> None:
        """A sign of life. The next must come within HUNG_SECONDS, and any that are asked for here."""


class Delivery:
    name: str  # for the log and `status`, so it holds no secret
    key: str  # in the ledger
    verb = "upload"

    async def run(self, ledger: Ledger, alive: Alive) -> bool:
        """Does what it can now, calling `alive` as it goes. Returns whether that was all. Raises on a failure."""
        raise NotImplementedError

    async def keep_warm(self) -> None:
        pass

    async def hang_up(self) -> None:
        pass

    def explain(self, error: Exception) -> str:
        return cause_of(error)


class Sender:
    def __init__(self, delivery: Delivery, state: Path) -> None:
        self._delivery = delivery
        self._state = state
        self._wanted = asyncio.Event()
        self._loop: asyncio.AbstractEventLoop | None = None
        self._alive_at = time.monotonic()
        self._stopped = threading.Event()
        self._failure: str | None = None
        self.caught_up = False

    def start(self, *, for_ever: bool) -> None:
        self._alive_at = time.monotonic()
        if not for_ever:
            self._stopped.set()  # so that it is not started again
        self._thread = keep_running(self._delivery.name, partial(self._main, for_ever), self._died, self._stopped)

    def wake(self) -> None:
        with suppress(RuntimeError):  # It has ended, and begins with a try if it is started again.
            if self._loop:
                self._loop.call_soon_threadsafe(self._wanted.set)

    def stop(self) -> None:
        self._stopped.set()
        self.wake()

    def wait(self, give_up: Callable[[], bool]) -> None:
        """A dead network mount cannot be timed out from within its thread."""
        while self._thread.is_alive() and not give_up():
            self._thread.join(timeout=0.5)
            if time.monotonic() - self._alive_at > 2 * HUNG_SECONDS:
                with closing(Ledger.join(self._state)) as ledger:
                    return self._fail(ledger, f"no answer for {2 * HUNG_SECONDS} s")
        return None

    def _main(self, for_ever: bool) -> None:
        self._wanted = asyncio.Event()
        self._wanted.set()
        with asyncio.Runner() as runner, closing(Ledger.join(self._state)) as ledger:
            self._loop = runner.get_loop()
            try:
                runner.run(self._serve(ledger) if for_ever else self._run_once(ledger))
            finally:
                runner.run(self._hang_up())

    def _died(self, cause: str) -> None:
        self.caught_up = False
        log.error("%s: its thread has stopped: %s", self._delivery.name, cause)
        with closing(Ledger.join(self._state)) as ledger:
            ledger.uploads.failed(self._delivery.key, f"its thread has stopped: {cause}")

    async def _serve(self, ledger: Ledger) -> None:
        backoff = 0
        while True:
            # News cuts a long wait short, since it may be a warning.
            await asyncio.sleep(min(backoff, FIRST_BACKOFF_SECONDS))
            with suppress(TimeoutError):
                await asyncio.wait_for(
                    self._wanted.wait(), backoff - FIRST_BACKOFF_SECONDS if backoff else WARM_SECONDS
                )
            if self._stopped.is_set():
                return
            if not self._wanted.is_set() and not backoff:
                await self._warm_until_wanted()
                continue
            self._wanted.clear()
            # A connection that has gone stale is no outage, so the first failure is tried again at once.
            if await self._attempt(ledger, quietly=not backoff) or (not backoff and await self._attempt(ledger)):
                backoff = 0
            else:
                backoff = min(max(2 * backoff, FIRST_BACKOFF_SECONDS), LONGEST_BACKOFF_SECONDS)

    async def _warm_until_wanted(self) -> None:
        warming = asyncio.create_task(self._delivery.keep_warm())
        wanted = asyncio.create_task(self._wanted.wait())
        await asyncio.wait([warming, wanted], return_when=asyncio.FIRST_COMPLETED)
        for task in (warming, wanted):
            task.cancel()
        await asyncio.gather(warming, wanted, return_exceptions=True)

    async def _run_once(self, ledger: Ledger) -> None:
        if await self._attempt(ledger) and not self.caught_up:
            self._fail(ledger, "some of the site's files are not as they were written; run `build --full`")

    async def _attempt(self, ledger: Ledger, *, quietly: bool = False) -> bool:
        try:
            async with asyncio.timeout(None) as limit:

                def alive(extra_seconds: float = 0) -> None:
                    self._alive_at = time.monotonic() + extra_seconds
                    if not limit.expired():
                        limit.reschedule(asyncio.get_running_loop().time() + HUNG_SECONDS + extra_seconds)

                alive()
                self.caught_up = await self._delivery.run(ledger, alive)
            with suppress(LedgerError):
                ledger.uploads.failed(self._delivery.key, None)
        except NotYetError as reason:
            self.caught_up = False
            self._fail(ledger, str(reason), is_expected=True)
            return False
        except Exception as error:  # Each library has errors of its own, and none may end the thread.
            self.caught_up = False
            if not quietly or isinstance(error, TimeoutError):
                self._fail(ledger, "no answer" if isinstance(error, TimeoutError) else self._delivery.explain(error))
            await self._hang_up()
            return False
        if self._failure:
            log.info("%s: working again", self._delivery.name)
        self._failure = None
        return True

    async def _hang_up(self) -> None:
        with suppress(Exception):
            await asyncio.wait_for(self._delivery.hang_up(), FIRST_BACKOFF_SECONDS)

    def _fail(self, ledger: Ledger, failure: str, *, is_expected: bool = False) -> None:
        if failure != self._failure and is_expected:
            log.info("%s: %s", self._delivery.name, failure)
        elif failure != self._failure:
            log.error("%s: %s failed, and is still owed: %s", self._delivery.name, self._delivery.verb, failure)
        self._failure = failure
        with suppress(LedgerError):
            ledger.uploads.failed(self._delivery.key, failure)
