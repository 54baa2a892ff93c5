"""Has a waiting change published, by the running publisher or else by this command."""

from __future__ import annotations

import logging
import time
from collections.abc import Callable
from typing import TYPE_CHECKING

from tsunami_feed.cli.terminal import progress_bar

if TYPE_CHECKING:
    from tsunami_feed.config import Config
    from tsunami_feed.model import Clock

log = logging.getLogger(__name__)

PATIENCE_SECONDS = 30


def publish(what: str, is_done: Callable[[], bool], config: Config, clock: Clock) -> bool:
    """Returns whether it has gone everywhere. If a running publisher stops first, the lock is free."""
    from tsunami_feed.ledger import LockedError
    from tsunami_feed.publishing import open_publisher

    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        try:
            with open_publisher(config, clock, for_ever=False) as publisher, progress_bar() as progress:
                return publisher.finish(progress)
        except LockedError:
            if is_done():
                log.info("the running publisher has published %s", what)
                return True
            if time.monotonic() > deadline:
                log.error("the running publisher has not taken %s yet. It will when it can; see `status`", what)
                return False
            time.sleep(0.1)
