"""The options that several commands share."""

import math
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import click

from tsunami_feed.model import Clock, on_one_line


def _load(context: click.Context, option: click.Parameter, path: Path) -> object:
    from tsunami_feed.config import load_config

    return load_config(path)


def _clock(context: click.Context, option: click.Parameter, text: str | None) -> object:
    if text is None:
        return Clock()
    try:
        time = datetime.fromisoformat(text)
    except ValueError:
        time = None
    if not time or not 1900 <= time.year < 9999:
        raise click.BadParameter(f"{text!r} is not an ISO 8601 time, such as 2026-03-04T12:30:00Z")
    return Clock(time.astimezone(UTC) if time.tzinfo else time.replace(tzinfo=UTC))


class Number(click.FloatRange):
    """A number within a range. Click's own lets `nan` through, since that is beyond neither end."""

    name = "number"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> float:
        number: float = super().convert(value, param, ctx)
        return self.fail(f"{value} is not a number.", param, ctx) if math.isnan(number) else number


FILE = click.Path(dir_okay=False, path_type=Path)
config_option = click.option(
    "-c", "--config", type=FILE, default="config.yaml", show_default=True, callback=_load, help="The configuration."
)
now_option = click.option("--now", "clock", metavar="TIME", callback=_clock, help="Set the clock (ISO 8601).")
yes_option = click.option("--yes", is_flag=True, help="Do not ask first.")
by_option = click.option("--by", metavar="NAME", default="", help="Who gives it. This is kept, and is not published.")
live_option = click.option("--live", is_flag=True, help="For the real site, while a drill is running.")
drill_option = click.option("--drill", is_flag=True, help="For the drill that is running.")


def public_text(written: str, longest: int, option: str) -> str:
    """An operator's words for the public, on one line."""
    text = on_one_line(written)
    if not 0 < len(text) <= longest:
        raise click.BadParameter(f"give 1 to {longest} characters", param_hint=option)
    return text
