"""What the watcher and the pollers hand to the publisher."""

from typing import NamedTuple


class Arrival(NamedTuple):
    name: str  # a path, or a URL without its secrets
    data: bytes
    noticed: float  # on the monotonic clock
    stamp: str | None = None  # a file's; None for a URL


class Hint(NamedTuple):
    """Something may have happened to this file."""

    path: str
    noticed: float


class SourceFailure(NamedTuple):
    name: str
    problem: str
