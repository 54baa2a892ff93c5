"""The options that several commands share."""

from datetime import UTC, datetime
from pathlib import Path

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


FILE = click.Path(dir_okay=False, path_type=Path)
config_option = click.option(
    "-c", "--config", type=FILE, default="config.yaml", show_default=True, callback=_load, help="The configuration."
)
now_option = click.option("--now", "clock", metavar="TIME", callback=_clock, help="Set the clock (ISO 8601).")


def public_text(written: str, longest: int, option: str) -> str:
    """An operator's words for the public, on one line."""
    text = on_one_line(written)
    if not 0 < len(text) <= longest:
        raise click.BadParameter(f"give 1 to {longest} characters", param_hint=option)
    return text
