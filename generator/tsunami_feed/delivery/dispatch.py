"""Runs each delivery in a thread of its own, so that one that hangs holds up nothing else."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path

from tsunami_feed.config import Config
from tsunami_feed.delivery.targets import check_installed
from tsunami_feed.delivery.uploads import Delivery, TellHub, Upload
from tsunami_feed.errors import cause_of
from tsunami_feed.ledger import Ledger, LedgerError

log = logging.getLogger(__name__)

FIRST_BACKOFF_SECONDS, LONGEST_BACKOFF_SECONDS = 1, 30
OVERTAKEN_SECONDS = 0.2
HUNG_SECONDS = 20


def hub_notices(config: Config) -> list[TellHub]:
    targets: list[str | None] = [*config.deploy] or [None]
    return [TellHub(config.websub_hub, config.base_url, target) for target in targets] if config.websub_hub else []


class Dispatcher:
    def __init__(self, config: Config, *, compare_first: bool = False) -> None:
        """With `compare_first`, each target is asked what it holds instead of the ledger being believed."""
        for target in config.deploy:
            check_installed(target)
        self._state = config.state
        self._hubs = [Courier(delivery, config.state) for delivery in hub_notices(config)]
        self._uploads = [
            Courier(Upload(config, target, compare_first=compare_first), config.state, after=self._wake_hubs)
            for target in config.deploy
        ]

    def start(self) -> None:
        for courier in self._uploads + self._hubs:
            threading.Thread(target=courier.run_for_ever, daemon=True).start()

    def wake(self) -> None:
        for courier in self._uploads or self._hubs:
            courier.wanted.set()

    def stop(self) -> None:
        for courier in self._uploads + self._hubs:
            courier.stopped.set()
            courier.wanted.set()

    def catch_up(self, give_up: Callable[[], bool] = lambda: False) -> bool:
        """Tries each delivery once. Returns whether nothing is still owed."""
        for couriers in (self._uploads, self._hubs):
            threads = [threading.Thread(target=courier.run_once, daemon=True) for courier in couriers]
            for thread in threads:
                thread.start()
            for courier, thread in zip(couriers, threads, strict=True):
                courier.wait_for(thread, give_up)
        return all(courier.caught_up for courier in self._uploads + self._hubs)

    def _wake_hubs(self) -> None:
        for courier in self._hubs:
            courier.wanted.set()


class Courier:
    def __init__(self, delivery: Delivery, state: Path, after: Callable[[], None] = lambda: None) -> None:
        self._delivery, self._state, self._after = delivery, state, after
        self._progressed = time.monotonic()
        self._failure: str | None = None
        self.wanted, self.stopped = threading.Event(), threading.Event()
        self.caught_up = False

    def run_for_ever(self) -> None:
        with closing(Ledger.join(self._state)) as ledger:
            backoff = 0
            while self.wanted.wait() and not self.stopped.is_set():
                self.wanted.clear()
                self._attempt(ledger)
                backoff = min(max(2 * backoff, FIRST_BACKOFF_SECONDS), LONGEST_BACKOFF_SECONDS) if self._failure else 0
                if not self.caught_up:
                    # News cuts a long wait short, since it may be a warning.
                    self.stopped.wait(FIRST_BACKOFF_SECONDS if backoff else 0)
                    self.wanted.wait(max(backoff - FIRST_BACKOFF_SECONDS, OVERTAKEN_SECONDS))
                    self.wanted.set()
            self._delivery.hang_up()

    def run_once(self) -> None:
        with closing(Ledger.join(self._state)) as ledger:
            self._attempt(ledger)
            if not self.caught_up and not self._failure:
                self._fail(ledger, "some of the site's files are not as they were written; run `build --full`")
        self._delivery.hang_up()

    def wait_for(self, thread: threading.Thread, give_up: Callable[[], bool]) -> None:
        self._note_progress()
        while thread.is_alive() and not give_up():
            thread.join(timeout=0.5)
            if time.monotonic() - self._progressed > HUNG_SECONDS:
                with closing(Ledger.join(self._state)) as ledger:
                    self._fail(ledger, f"no answer for {HUNG_SECONDS} s")
                return

    def _attempt(self, ledger: Ledger) -> None:
        try:
            self.caught_up = self._delivery.run(ledger, self._note_progress)
        except Exception as error:  # Each library has errors of its own, and none may end the thread.
            self.caught_up = False
            self._fail(ledger, cause_of(error))
            with suppress(Exception):
                self._delivery.hang_up()
        else:
            if self._failure:
                log.info("%s: working again", self._delivery.name)
            self._failure = None
        self._after()

    def _fail(self, ledger: Ledger, failure: str) -> None:
        if failure != self._failure:
            log.error("%s: upload failed, and is still owed: %s", self._delivery.name, failure)
        self._failure = failure
        with suppress(LedgerError):
            ledger.uploads.failed(self._delivery.name, failure)

    def _note_progress(self) -> None:
        self._progressed = time.monotonic()
