"""build, watch, serve and deploy."""

from __future__ import annotations

import logging
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click

from tsunami_feed.cli.options import config_option, now_option
from tsunami_feed.cli.process import spare_the_loaded_code
from tsunami_feed.cli.terminal import progress_bar, set_up_logging
from tsunami_feed.model import Clock

if TYPE_CHECKING:
    from tsunami_feed.config import Config
    from tsunami_feed.ledger import Settings
    from tsunami_feed.publishing import Publisher

log = logging.getLogger(__name__)


@click.command()
@config_option
@click.option("--full", is_flag=True, help="Render everything again.")
@now_option
def build(config: Config, full: bool, clock: Clock) -> None:
    """Publish what is new in the inbox, restore missing files, deploy, and end."""
    with running_publisher(config, clock) as publisher, progress_bar() as progress:
        _say_if_watch_has_stopped(publisher.settings)
        all_is_well = publisher.build(progress, full=full)
    log.info("the site is at %s", config.site / "index.html")
    sys.exit(0 if all_is_well else 1)


@click.command()
@config_option
def watch(config: Config) -> None:
    """Publish each new bulletin as it comes, until stopped."""
    with running_publisher(config) as publisher, progress_bar() as progress:
        publisher.watch(progress)


@click.command()
@config_option
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True)
def serve(config: Config, port: int) -> None:
    """Watch, and show the site on 127.0.0.1."""
    from tsunami_feed.cli.preview import preview

    with running_publisher(config) as publisher, preview(config, port) as address, progress_bar() as progress:
        log.info("serving %s (Ctrl-C stops it)", address)
        publisher.watch(progress)


@click.command()
@config_option
def deploy(config: Config) -> None:
    """Upload what the targets lack, and push what is owed."""
    from tsunami_feed.delivery import Dispatcher
    from tsunami_feed.publishing import settle_the_name, sole_use_of_ledger

    with sole_use_of_ledger(config) as ledger:
        _say_if_watch_has_stopped(ledger.settings)
        settle_the_name(config, ledger, Clock())
        dispatcher = Dispatcher(config, ledger, Clock(), compare_first=True)
        is_up_to_date = dispatcher.catch_up()
    if dispatcher.handovers:  # Only a whole publisher can take those in.
        with running_publisher(config, Clock()) as publisher, progress_bar() as progress:
            is_up_to_date = publisher.finish(progress)
    if not is_up_to_date:
        sys.exit(1)
    log.info("every target is up to date" if config.deploy else "deploy lists no targets")


def _say_if_watch_has_stopped(settings: Settings) -> None:
    """Call it with the lock held. Only `watch` promises its next heartbeat."""
    generated, due = settings.get("heartbeat", [None, None])
    if due:
        log.warning("no publisher is running: `watch` last wrote the site at %s, and has stopped", generated)


@contextmanager
def running_publisher(config: Config, clock: Clock | None = None) -> Iterator[Publisher]:
    """Without a clock of its own, one that runs for ever. A signal stops it between two jobs."""
    from tsunami_feed.publishing import open_publisher

    spare_the_loaded_code()
    set_up_logging(with_times=clock is None)
    with open_publisher(config, clock or Clock(), for_ever=clock is None) as publisher:
        before = {each: signal.signal(each, lambda *_: publisher.stop()) for each in (signal.SIGTERM, signal.SIGINT)}
        try:
            yield publisher
        finally:
            for each, handler in before.items():
                signal.signal(each, handler)


COMMANDS = build, watch, serve, deploy
