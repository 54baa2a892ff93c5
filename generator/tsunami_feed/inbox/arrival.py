"""What the watcher and the pollers hand to the publisher."""

import re
from datetime import datetime
from typing import NamedTuple

TEXT_WAIT_SECONDS = 4  # for the text of a JSON bulletin, which alone can show that it is a test


class Arrival(NamedTuple):
    name: str  # a path, or a URL without its secrets
    data: bytes
    noticed: float  # on the monotonic clock
    stamp: str | None = None  # tells this version from others, so that it is not taken again after a restart
    text: bytes | None = None  # goes with JSON
    is_beside_its_json: bool = False  # for a text, which has then been read as part of that


class Hint(NamedTuple):
    """Something may have happened to this file."""

    path: str
    noticed: float


class SourceFailure(NamedTuple):
    name: str
    problem: str
    listed: tuple[str, datetime | None] | None = None  # the product and issue time, if only one bulletin is at fault
    for_seconds: float = 0


class Settled(NamedTuple):
    """This URL has no problem, and nothing to publish."""

    name: str
    stamp: str | None = None


def is_url(name: str) -> bool:
    return name.startswith(("http://", "https://"))


def without_secrets(url: str) -> str:
    return re.sub(r"(?<=://)[^/]*@|[?#].*", "", url)
