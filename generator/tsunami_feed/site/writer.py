"""Puts files into the site: whole, in the order given, and only if they differ from what is there."""

import hashlib
import os
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from tsunami_feed.disk import replace_whole
from tsunami_feed.ledger import Phase, SiteFile

TEMPORARY = ".tsunami-feed-{}.tmp"


class Output(NamedTuple):
    path: str  # from the site's root
    data: bytes
    phase: Phase
    owner: int | None = None  # the bulletin to render again if this file goes missing


def write_all(root: Path, outputs: Iterable[Output]) -> list[SiteFile]:
    folder = f"{root}/"
    temporary = folder + TEMPORARY.format(os.getpid())
    written = []
    for path, data, phase, owner in outputs:
        if not _holds(folder + path, data):
            replace_whole(folder + path, data, temporary)
        written.append(SiteFile(path, hashlib.sha256(data).digest(), len(data), int(phase), owner))
    return written


def remove_leftovers(root: Path) -> None:
    """A killed publisher can leave its temporary file behind."""
    for path in root.glob(TEMPORARY.format("*")):
        path.unlink(missing_ok=True)


def size_on_disk(path: str) -> int | None:
    try:
        return os.stat(path).st_size
    except OSError:
        return None


def _holds(path: str, data: bytes) -> bool:
    if size_on_disk(path) != len(data):
        return False
    with open(path, "rb", buffering=0) as file:
        return file.read() == data
