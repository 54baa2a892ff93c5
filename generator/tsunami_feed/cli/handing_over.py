"""Has a waiting change published: by the drill, by the running publisher, or else by this command."""

from __future__ import annotations

import logging
import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from typing import TYPE_CHECKING

import click

from tsunami_feed import publishing
from tsunami_feed.cli.terminal import progress_bar
from tsunami_feed.errors import RequestRefusedError, StartError

if TYPE_CHECKING:
    from tsunami_feed.config import Config
    from tsunami_feed.model import Clock

log = logging.getLogger(__name__)

PATIENCE_SECONDS = 30
NOTHING_IS_RUNNING = (
    "no publisher is running, so nothing is watching for bulletins. This command does not renew the site's heartbeat. "
    "Start `tsunami-feed watch`, unless `build` runs on a schedule"
)


@dataclass(frozen=True)
class Destination:
    """The site that a command's words go to."""

    config: Config
    clock: Clock
    is_a_drill: bool = False

    @classmethod
    def chosen(cls, config: Config, clock: Clock, *, live: bool, drill: bool, must_be_told: bool) -> Destination:
        """While a drill runs, a command that need not be told stays live, and says so."""
        if live and drill:
            raise click.UsageError("give either --live or --drill")
        running = publishing.running_drill(config)
        if drill:
            if not running:
                raise StartError("--drill: no drill is running for this configuration. Nothing was published")
            return cls(running, clock, is_a_drill=True)
        if running and not live:
            if must_be_told:
                raise click.UsageError("a drill is running. Give --drill for the drill, or --live for the real site")
            log.warning("A DRILL IS RUNNING, BUT THIS GOES TO THE LIVE SITE. Give --drill to send it to the drill")
        return cls(config, clock)

    @property
    def name(self) -> str:
        kind = "EXERCISE" if self.config.exercise else "LIVE"
        return f"{kind}: this goes to {self.config.base_url}"

    def request(self, what: str, request: publishing.Request) -> bool:
        """Returns whether it has gone everywhere. Raises RequestRefusedError if the publisher refuses it."""
        requests = publishing.Requests(self.config.state)
        name = requests.add(request)

        def is_done() -> bool:
            is_waiting = requests.is_waiting(name)
            if not is_waiting and (reason := requests.take_refusal(name)):
                raise RequestRefusedError(f"{what} was not published: {reason}")
            return not is_waiting

        try:
            return self.publish(what, is_done)
        except StartError:
            requests.remove(name)  # The officer has been told that it failed, so it must not go out later.
            raise

    def publish(self, what: str, is_done: Callable[[], bool]) -> bool:
        """Returns whether it has gone everywhere. If a running publisher stops first, the lock is free."""
        from tsunami_feed.ledger import LockedError, is_locked

        deadline = time.monotonic() + PATIENCE_SECONDS
        while not is_done():
            if not self.is_a_drill and not is_locked(self.config.state):
                try:
                    return self._publish_alone(what, is_done)
                except LockedError:
                    pass
            if time.monotonic() > deadline:
                log.error("the running publisher has not taken %s yet. It will when it can; see `status`", what)
                return False
            time.sleep(0.02)
        if self._is_kept_from_the_public(what):
            return False
        log.info("the running publisher has published %s", what)
        return True

    def _is_kept_from_the_public(self, what: str) -> bool:
        """Whether this machine is standing by. If it is, the officer is told."""
        if not self.config.deploy:
            return False
        from tsunami_feed.ledger import Ledger

        with closing(Ledger.join(self.config.state, read_only=True)) as ledger:
            if is_kept := all(ledger.uploads.shared(target).is_anothers for target in self.config.deploy):
                log.error("this machine is standing by, so %s IS NOT PUBLIC. Give it on the machine that uploads", what)
        return is_kept

    def _publish_alone(self, what: str, is_done: Callable[[], bool]) -> bool:
        with (
            publishing.open_publisher(self.config, self.clock, for_ever=False) as publisher,
            progress_bar() as progress,
        ):
            log.warning(NOTHING_IS_RUNNING)
            is_everywhere = publisher.finish(progress)
        if is_done() and not self._is_kept_from_the_public(what):
            log.info("this command has published %s", what)
        return is_everywhere
