"""A publisher without the command line, for tests that publish hundreds of bulletins."""

from contextlib import contextmanager

from tsunami_feed.config import load_config
from tsunami_feed.inbox import Arrival, Concerns, Outcomes
from tsunami_feed.model.clock import Clock
from tsunami_feed.publishing.pipeline import Publisher
from tsunami_feed.publishing.startup import prepare, sole_use_of_ledger


class MovableClock(Clock):
    def move_to(self, time):
        object.__setattr__(self, "stopped_at", time)


@contextmanager
def publishing(station, start):
    """Yields `publish(now, *bulletins)`."""
    config, clock = load_config(station.config), MovableClock(start)
    with sole_use_of_ledger(config) as ledger:
        concerns = Concerns(config, ledger, clock, patient=False)
        outcomes = Outcomes(ledger, concerns, patient=False)
        publisher = Publisher(config, ledger, prepare(config, ledger, clock), clock, outcomes, concerns)
        publisher.site.audit()

        def publish(now, *bulletins):
            clock.move_to(now)
            publisher.publish([Arrival("a TEX", tex, 0) for tex in bulletins])
            publisher.announce(None)

        yield publish
        publisher.site.close()
