"""The commands. Each imports what it needs when it runs, so that the small ones start quickly."""

import logging
from collections.abc import Iterator
from importlib import import_module
from typing import Any

import click

from tsunami_feed.cli.process import tune_the_process
from tsunami_feed.cli.terminal import set_up_logging
from tsunami_feed.errors import StartError, TsunamiFeedError, cause_of

log = logging.getLogger(__name__)

# Each has COMMANDS. Those that a warning may wait for are first.
MODULES = (
    "running",
    "alerting",
    "checking",
    "operating",
    "withdrawing",
    "own_words",
    "rehearsing",
    "backing_up",
    "zones",
)


class Commands(click.Group):
    """The one place where an error becomes a message and an exit status."""

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return next((command for command in self._each_command() if command.name == cmd_name), None)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(str(command.name) for command in self._each_command())

    def _each_command(self) -> Iterator[click.Command]:
        """A module is loaded only when the search reaches it."""
        for module in MODULES:
            for command in import_module(f"{__name__}.{module}").COMMANDS:
                self.add_command(command)  # click suggests from these after a slip
                yield command

    def invoke(self, ctx: click.Context) -> Any:
        tune_the_process()
        set_up_logging()
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise
        except (TsunamiFeedError, OSError) as error:
            log.error("%s", cause_of(error))
            ctx.exit(2 if isinstance(error, StartError | OSError) else 1)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="tsunami-feed")
def main() -> None:
    """Publishes tsunami bulletins as signed CAP, Atom feeds and static pages.

    Exit status: 0 done; 1 done, but something needs attention; 2 could not start.
    """
