"""A publisher without the command line, for tests that publish hundreds of bulletins."""

from contextlib import contextmanager

from tsunami_feed.config import load_config
from tsunami_feed.inbox import Arrival
from tsunami_feed.model import Clock
from tsunami_feed.publishing import open_publisher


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
