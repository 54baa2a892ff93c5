"""A little room that is kept on the ledger's disk. Without it, a publisher could not even start once that is full."""

import logging
import os
from contextlib import suppress
from pathlib import Path

from tsunami_feed.disk import write_durably

log = logging.getLogger(__name__)

FILE_NAME = "reserve"
RESERVE_BYTES = 2_000_000
FULL_BELOW_BYTES = 1_000_000
PLENTY_BYTES = 20_000_000


def is_full(folder: Path) -> bool:
    """Whether its disk has too little room left for a bulletin."""
    return folder.is_dir() and _free_bytes(folder) < FULL_BELOW_BYTES


def keep_or_spend_reserve(state: Path) -> None:
    """Gives the room up if the disk is full, and takes it again once there is plenty."""
    path = state / FILE_NAME
    with suppress(OSError):  # The start goes on without it.
        if is_full(state):
            path.unlink()
            log.warning("%s: the disk is full, so the room that this file kept is now used", path)
        elif not path.exists() and _free_bytes(state) > PLENTY_BYTES:
            write_durably(path, os.urandom(RESERVE_BYTES))  # Zeros would take no room on a disk that compresses.


def _free_bytes(folder: Path) -> int:
    disk = os.statvfs(folder)
    return disk.f_bavail * disk.f_frsize if disk.f_blocks else PLENTY_BYTES  # Some file systems give no figures.
