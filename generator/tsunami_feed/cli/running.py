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
from tsunami_feed.cli.terminal import progress_bar, set_up_logging

if TYPE_CHECKING:
    from tsunami_feed.config import Config
    from tsunami_feed.model import Clock
    from tsunami_feed.publishing import Service

log = logging.getLogger(__name__)


@click.command()
@config_option
@click.option("--full", is_flag=True, help="Render everything again.")
@now_option
def build(config: Config, full: bool, clock: Clock) -> None:
    """Publish what is new in the inbox, restore missing files, deploy, and end."""
    with _service(config, clock) as service, progress_bar() as progress:
        all_is_well = service.build(progress, full=full)
    log.info("the site is at %s", config.site / "index.html")
    sys.exit(0 if all_is_well else 1)


@click.command()
@config_option
def watch(config: Config) -> None:
    """Publish each new bulletin as it comes, until stopped."""
    with _service(config) as service, progress_bar() as progress:
        service.watch(progress)


@click.command()
@config_option
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True)
def serve(config: Config, port: int) -> None:
    """Watch, and show the site on 127.0.0.1."""
    from tsunami_feed.cli.preview import preview

    with _service(config) as service, preview(config, port) as address, progress_bar() as progress:
        log.info("serving %s (Ctrl-C stops it)", address)
        service.watch(progress)


@click.command()
@config_option
def deploy(config: Config) -> None:
    """Upload what the targets lack."""
    from tsunami_feed.delivery import Deployer
    from tsunami_feed.publishing import sole_use_of_ledger

    with sole_use_of_ledger(config):
        if not Deployer(config, compare_first=True).catch_up():
            sys.exit(1)
    log.info("every target is up to date" if config.deploy else "deploy lists no targets")


@contextmanager
def _service(config: Config, clock: Clock | None = None) -> Iterator[Service]:
    """Without a clock of its own, a service that runs for ever. A signal stops it between two steps."""
    from tsunami_feed.model import Clock
    from tsunami_feed.publishing import Service, prepare, sole_use_of_ledger

    for_ever = clock is None
    set_up_logging(with_times=for_ever)
    clock = clock or Clock()
    with sole_use_of_ledger(config) as ledger:
        service = Service(config, ledger, prepare(config, ledger, clock), clock, for_ever=for_ever)
        before = {each: signal.signal(each, lambda *_: service.stop()) for each in (signal.SIGTERM, signal.SIGINT)}
        try:
            yield service
        finally:
            for each, handler in before.items():
                signal.signal(each, handler)
            service.close()


COMMANDS = build, watch, serve, deploy
