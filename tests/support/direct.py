"""A publisher without the command line, for tests that publish hundreds of bulletins."""

import io
import logging
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from datetime import timedelta

from tests.support.machine import eventually
from tsunami_feed.config import load_config
from tsunami_feed.inbox import Arrival
from tsunami_feed.model import Clock
from tsunami_feed.publishing import open_publisher


class MovableClock(Clock):
    def move_to(self, time):
        object.__setattr__(self, "stopped_at", time)


class SkippingClock(Clock):
    """It runs, and a test can skip a wait."""

    skipped = 0

    def skip(self, seconds):
        object.__setattr__(self, "skipped", self.skipped + seconds)

    def now(self):
        return super().now() + timedelta(seconds=self.skipped)

    def seconds(self):
        return super().seconds() + self.skipped


@contextmanager
def watching(station):
    """`watch` in a thread. Yields its clock, and a function that gives its log so far."""
    station.begin_with_a_built_site()
    clock = SkippingClock()
    started = Future()
    handler = logging.StreamHandler(log := io.StringIO())

    def watch():
        with open_publisher(load_config(station.config), clock, for_ever=True) as publisher:
            started.set_result(publisher)
            publisher.watch(lambda done, left: None)

    logging.getLogger("tsunami_feed.inbox").addHandler(handler)
    with ThreadPoolExecutor(1) as thread:
        ended = thread.submit(watch)
        try:
            eventually(lambda: station.has_a_heartbeat() or ended.done())
            yield clock, log.getvalue
        finally:
            logging.getLogger("tsunami_feed.inbox").removeHandler(handler)
            if started.done():
                started.result().stop()
            ended.result()


@contextmanager
def publishing(station, start):
    """Yields `publish(now, *bulletins)`."""
    station.begin_with_a_built_site()
    clock = MovableClock(start)
    with open_publisher(load_config(station.config), clock, for_ever=False) as publisher:
        publisher.site.audit()

        def publish(now, *bulletins):
            clock.move_to(now)
            publisher.pipeline.publish([Arrival("a TEX", tex, 0) for tex in bulletins])
            publisher.pipeline.announce()

        yield publish
