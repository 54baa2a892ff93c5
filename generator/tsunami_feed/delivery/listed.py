"""What the publisher tells the uploads of each new bulletin."""

from typing import NamedTuple

from tsunami_feed.model import Entry

MOST_TIMED = 12  # Of a larger batch, the log says only when the newest were public.


class Listed(NamedTuple):
    """A bulletin that has just been put into the lists on disk."""

    entry: Entry
    noticed: float  # on the monotonic clock
