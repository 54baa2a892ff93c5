"""No thread dies in silence."""

import logging
import threading
from collections.abc import Callable
from contextlib import suppress

from tsunami_feed.errors import cause_of

log = logging.getLogger(__name__)

RESTART_SECONDS = 2


def keep_running(
    name: str, work: Callable[[], None], on_fault: Callable[[str], None], stop: threading.Event
) -> threading.Thread:
    """Starts `work` again whenever it raises, until it returns or `stop` is set. `on_fault` is told the cause."""

    def run() -> None:
        while True:
            try:
                return work()
            except BaseException as error:  # A cancelled task and a call of exit() end a thread too.
                log.debug("%s stopped", name, exc_info=True)
                with suppress(Exception):
                    on_fault(cause_of(error))
            if stop.wait(RESTART_SECONDS):
                return None

    thread = threading.Thread(target=run, name=name, daemon=True)
    thread.start()
    return thread
