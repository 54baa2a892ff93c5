"""What the publisher tells the uploads of each new bulletin."""

from typing import NamedTuple

from tsunami_feed.model import Entry


class Listed(NamedTuple):
    """A bulletin that has just been put into the lists on disk."""

    entry: Entry
    noticed: float  # on the monotonic clock
