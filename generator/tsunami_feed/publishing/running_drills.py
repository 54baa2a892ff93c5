"""A running drill leaves a mark beside the live state folder, by which a command finds it.

The system drops the mark's lock when the drill ends, however it ends.
"""

import fcntl
import json
import logging
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from tsunami_feed.config import Config
from tsunami_feed.errors import cause_of
from tsunami_feed.publishing.drill import drill_config

log = logging.getLogger(__name__)


@contextmanager
def marked_as_running(drill: Config, live: Config) -> Iterator[None]:
    path = live.state.with_name(f".{live.state.name}-drill-{os.getpid()}")
    with ExitStack() as closing:
        try:
            mark = closing.enter_context(path.open("w"))
            closing.callback(path.unlink, missing_ok=True)
            fcntl.flock(mark, fcntl.LOCK_EX)
            print(json.dumps([str(drill.state.parent), drill.base_url]), file=mark, flush=True)
        except OSError as error:
            log.warning("no command can reach this drill, and each goes to the live site: %s", cause_of(error))
        yield


def running_drill(live: Config) -> Config | None:
    """The configuration of the drill that was started last, if one is running."""
    found: list[tuple[float, str, str]] = []
    for path in live.state.parent.glob(".*-drill-*"):
        with suppress(OSError, ValueError), path.open() as mark:
            if path.name.rpartition("-drill-")[0] == f".{live.state.name}" and _is_locked(mark.fileno()):
                folder, base_url = json.load(mark)
                found.append((path.stat().st_mtime, folder, base_url))
    if not found:
        return None
    _, folder, base_url = max(found)
    return drill_config(live, Path(folder), base_url, tells_people=False)


def _is_locked(descriptor: int) -> bool:
    try:
        fcntl.flock(descriptor, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except BlockingIOError:
        return True
    return False
