"""drill and notify."""

from __future__ import annotations

import logging
import socket
import sys
import tempfile
import threading
from pathlib import Path
from typing import TYPE_CHECKING

import click

from tsunami_feed.cli.options import FILE, Number, config_option
from tsunami_feed.cli.running import running_publisher
from tsunami_feed.cli.terminal import printable, progress_bar
from tsunami_feed.errors import StartError, cause_of

if TYPE_CHECKING:
    from tsunami_feed.config import Config

log = logging.getLogger(__name__)

EXAMPLES_SPEED = 1000  # They span three days.
OWN_STORY_SPEED = 15  # two minutes between its bulletins, in which an office can give its own word
OWN_STORY_LEAST_SECONDS = 2


@click.command()
@click.argument("folder", required=False, type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option(
    "--speed", type=Number(0, min_open=True), metavar="N", help="So many times as fast.  [default: 1 for a FOLDER]"
)
@click.option("--port", type=click.IntRange(0, 65535), default=8001, show_default=True)
@click.option("--notify", "tells_people", is_flag=True, help="Send the messages to people, marked EXERCISE.")
@click.option("-c", "--config", "path", type=FILE, help="The configuration.  [default: config.yaml, if there is one]")
def drill(folder: Path | None, speed: float | None, port: int, tells_people: bool, path: Path | None) -> None:
    """Play a FOLDER of bulletins, or a built-in story, on an exercise site of its own. The live site is not touched."""
    from tsunami_feed.cli.preview import preview
    from tsunami_feed.config import Config, load_config
    from tsunami_feed.publishing import EXAMPLES, cues_for, cues_in, drill_config, marked_as_running, play

    port = port or _free_port()
    base_url = f"http://127.0.0.1:{port}/"
    with tempfile.TemporaryDirectory(prefix="tsunami-drill-") as scratch:
        if path or Path("config.yaml").exists():
            live = load_config(path or Path("config.yaml"))
        else:
            live = Config.model_validate({"base_url": base_url}, context={"folder": Path(scratch)})
        if tells_people and not live.notify:
            raise StartError("--notify: the configuration has no `notify`")
        config = drill_config(live, Path(scratch), base_url, tells_people=tells_people)
        config.inbox.mkdir()
        if live.coast and not folder:
            cues, pace, least_wait = cues_for(live.area), speed or OWN_STORY_SPEED, OWN_STORY_LEAST_SECONDS
        else:
            cues, pace, least_wait = (
                cues_in((folder or EXAMPLES).resolve()),
                speed or (1 if folder else EXAMPLES_SPEED),
                0,
            )
        with (
            running_publisher(config) as publisher,
            marked_as_running(config, live),
            preview(config, port),
            progress_bar() as progress,
        ):
            publisher.prepare_the_site()
            log.info("the drill's site is at %s (Ctrl-C stops it)", base_url)
            stop = threading.Event()
            arguments = cues, pace, publisher.inbox.deliver, stop, least_wait
            threading.Thread(target=play, args=arguments, daemon=True).start()
            publisher.watch(progress)
            stop.set()


def _free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as server:
        return int(server.getsockname()[1])


@click.command()
@click.option("--test", is_flag=True, required=True, help="Send each address one message that says it is a test.")
@config_option
def notify(test: bool, config: Config) -> None:
    """Try the messages to people. The test sounds as a warning would."""
    from concurrent.futures import ThreadPoolExecutor

    from tsunami_feed.delivery import services_of, trial_message

    if not test:
        raise click.UsageError("give --test")
    if not (services := services_of(config)):
        raise StartError("notify: the configuration lists no receivers")
    with ThreadPoolExecutor(len(services)) as threads:
        attempts = [threads.submit(service.send, trial_message(config)) for service in services]
        for service, attempt in zip(services, attempts, strict=True):
            error = attempt.exception()
            click.echo(printable(f"{service.label.name}: {f'FAILED: {cause_of(error)}' if error else 'sent'}"))
    sys.exit(1 if any(attempt.exception() for attempt in attempts) else 0)


COMMANDS = drill, notify
