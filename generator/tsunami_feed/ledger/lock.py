"""One publisher at a time for each ledger."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tsunami_feed.errors import StartError, cause_of


class LockedError(StartError):
    pass


@contextmanager
def hold_lock(state: Path) -> Iterator[None]:
    """The system drops the lock when its process ends, however it ends."""
    try:
        state.mkdir(parents=True, exist_ok=True)
        descriptor = os.open(state / "publisher.lock", os.O_RDWR | os.O_CREAT, 0o644)
    except OSError as error:
        raise StartError(f"cannot use the state folder: {cause_of(error)}") from None
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise LockedError(f"{state}: another publisher is already running on this state. Stop it first") from None
        yield
    finally:
        os.close(descriptor)


def is_locked(state: Path) -> bool:
    """Whether a publisher is running. It is far quicker to ask than to begin a start."""
    try:
        with hold_lock(state):
            return False
    except LockedError:
        return True
