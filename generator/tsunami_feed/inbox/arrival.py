"""What the watcher and the sources hand to the publisher."""

import re
from collections.abc import Callable, Sequence
from datetime import timedelta
from typing import NamedTuple

from tsunami_feed.config import without_secrets
from tsunami_feed.errors import TexError
from tsunami_feed.model import BulletinRef, OutsideMark
from tsunami_feed.rules.trust import Listing, Reach

TEXT_WAIT_SECONDS = 4  # for the text of a JSON bulletin, which alone can show that it is a test
INBOX = "inbox"  # as a route. No file has this name, since theirs are absolute
WATCHER = "the inbox's watcher"
LIST_NAME = "previous.js"
API_ALERTS = re.compile(r"/products/types/TSU/?$", re.IGNORECASE)


class Arrival(NamedTuple):
    name: str  # a path, or a URL without its secrets
    data: bytes
    noticed: float  # on the monotonic clock
    stamp: str | None = None  # tells this version from others, so that it is not taken again after a restart
    text: bytes | None = None  # goes with JSON
    is_beside_its_json: bool = False  # for a text, which has then been read as part of that
    route: str = INBOX  # empty for what the publisher hands to itself
    shift: timedelta | None = None  # by which a drill moves its times
    public_url: str = ""  # of a message in the authority's feed, if it has one
    refusal: TexError | None = None  # why this piece of a file could not be unwrapped
    test_mark: OutsideMark | None = None

    def is_more_of(self, earlier: "Arrival") -> bool:
        """Whether it is the same file as an earlier one, which has been written on since."""
        return self.name == earlier.name and self.data.startswith(earlier.data)


class Hint(NamedTuple):
    """Something may have happened to this file."""

    path: str
    noticed: float


class SourceFailure(NamedTuple):
    name: str
    problem: str
    listed: BulletinRef | None = None  # if only one bulletin is at fault
    for_seconds: float = 0
    is_certain: bool = False  # It is no passing fault, so it is not given a minute to pass.


class Working(NamedTuple):
    """This route or URL has no problem, and nothing to publish."""

    name: str
    stamp: str | None = None


class Listed(NamedTuple):
    route: str
    listing: Listing


class Joined(NamedTuple):
    """A stream is heard from now on."""

    route: str


class Missed(NamedTuple):
    """A stream's numbering shows that it has lost some products."""

    route: str
    products: int


class NotRead(NamedTuple):
    """Another centre's tsunami bulletins have come."""

    name: str
    headings: list[str]


Report = Hint | Arrival | SourceFailure | Working | Listed | Joined | Missed | NotRead
Tell = Callable[[Sequence[Report]], None]


def is_url(name: str) -> bool:
    return name.startswith(("http://", "https://", "xmpp://"))


def reach_of(url: str) -> Reach:
    name = without_secrets(url)
    if name.startswith("xmpp://"):
        return Reach.STREAM
    return Reach.LIST if name.endswith(f"/{LIST_NAME}") or API_ALERTS.search(name) else Reach.PART
