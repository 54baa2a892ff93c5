"""Looks at the publisher's health from a thread of its own, so that people hear even when the rest is stuck."""

from __future__ import annotations

import logging
import threading
from collections.abc import Callable
from contextlib import closing, suppress
from functools import partial

from tsunami_feed import delivery
from tsunami_feed.config import Config
from tsunami_feed.ledger import Ledger, LedgerError, adapter_for
from tsunami_feed.model import Clock
from tsunami_feed.threads import keep_running

log = logging.getLogger(__name__)

LOOK_EVERY_SECONDS = 5


class HealthWatch:
    def __init__(self, config: Config, clock: Clock) -> None:
        self._config = config
        self._clock = clock
        self._is_wanted = any(each.health for each in config.notify)
        self._followed: dict[str, delivery.Followed] | None = None
        self._stopped = threading.Event()
        self.failure: str | None = None  # why the publisher cannot write. On a full disk the ledger cannot tell

    def announced(self) -> list[delivery.Trouble] | None:
        """None before the first look."""
        followed = self._followed
        return None if followed is None else [each.trouble for each in followed.values() if each.is_announced]

    def start(self, on_news: Callable[[], None]) -> None:
        def run() -> None:
            while not self._stopped.wait(LOOK_EVERY_SECONDS):
                if self.look():
                    on_news()

        if self._is_wanted:
            keep_running("health", run, partial(log.error, "the health check has stopped: %s"), self._stopped)

    def stop(self) -> None:
        self._stopped.set()

    def look(self) -> bool:
        """Returns whether people have something to be told."""
        if not self._is_wanted:
            return False
        from tsunami_feed.publishing.health import troubles_in  # slow to load

        as_json = adapter_for(dict[str, delivery.Followed])
        before = self.announced()
        with closing(Ledger.join(self._config.state)) as ledger:
            stored = as_json.validate_python(ledger.settings.get("troubles", {}))
            earlier = stored if self._followed is None else self._followed
            troubles = troubles_in(self._config, ledger, self._clock, self.failure)
            self._followed = delivery.followed_on(earlier, troubles, self._clock.now())
            if self._followed != stored:
                with suppress(LedgerError):
                    ledger.settings.set(troubles=as_json.dump_python(self._followed, mode="json"))
        return before is None or [each.subject for each in before] != [each.subject for each in self.announced() or ()]
