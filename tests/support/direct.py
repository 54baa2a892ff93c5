"""A publisher without the command line, for tests that publish hundreds of bulletins."""

from contextlib import contextmanager

from tsunami_feed.config import load_config
from tsunami_feed.inbox import Arrival
from tsunami_feed.model import Clock
from tsunami_feed.publishing import open_publisher
from tsunami_feed.reading import read_tex
from tsunami_feed.rules import Terms, admit


class MovableClock(Clock):
    def move_to(self, time):
        object.__setattr__(self, "stopped_at", time)


@contextmanager
def publishing(station, start):
    """Yields `publish(now, *bulletins)`."""
    clock = MovableClock(start)
    with open_publisher(load_config(station.config), clock, for_ever=False) as publisher:
        publisher.site.audit()

        def publish(now, *bulletins):
            clock.move_to(now)
            publisher.pipeline.publish([Arrival("a TEX", tex, 0) for tex in bulletins])
            publisher.pipeline.announce()

        yield publish


def entries_of(*bulletins):
    """As the ledger would hold them, for rules that need no ledger. All are of one event."""
    terms = Terms(exercise=False, profile="1.1", senders={"PAAQ": "ntwc@example.org", "PHEB": "ptwc@example.org"})
    entries = []
    for seq, bulletin in enumerate(map(read_tex, bulletins), 1):
        entries.append(admit(bulletin, entries, seq, bulletin.issued, terms, is_taken=lambda _: False).entry)
    return entries
