"""notice and language."""

from __future__ import annotations

import json
import logging
import sys
from contextlib import suppress
from datetime import timedelta
from typing import TYPE_CHECKING

import click

from tsunami_feed import urls
from tsunami_feed.cli import handing_over
from tsunami_feed.cli.options import config_option, now_option, public_text
from tsunami_feed.errors import StartError
from tsunami_feed.model import Clock, Notice

if TYPE_CHECKING:
    from tsunami_feed.config import Config

log = logging.getLogger(__name__)

LONGEST_NOTICE = 500
MOST_HOURS = 24 * 366


@click.command()
@click.argument("text", required=False)
@click.option(
    "--hours", type=click.FloatRange(0, MOST_HOURS, min_open=True), metavar="N", help="Take it down after so long."
)
@click.option("--clear", is_flag=True, help="Take it down now.")
@config_option
@now_option
def notice(text: str | None, hours: float | None, clear: bool, config: Config, clock: Clock) -> None:
    """Show your own words on the home page, in place of any earlier notice. It changes no level."""
    from tsunami_feed.publishing import NoticeBoard

    if clear == (text is not None) or (clear and hours):
        raise click.UsageError("give either the text of a notice, or --clear")
    now = clock.now().replace(microsecond=0)
    words = "" if text is None else public_text(text, LONGEST_NOTICE, "TEXT")
    until = now if clear else now + timedelta(hours=hours) if hours else None
    NoticeBoard(config.state).post(Notice(words, now, until))

    def is_shown() -> bool:
        with suppress(OSError, ValueError):
            return bool(json.loads((config.site / urls.STATUS).read_bytes()).get("notice", {}).get("text", "") == words)
        return False

    sys.exit(0 if handing_over.publish("the notice", is_shown, config, clock) else 1)


@click.command()
@click.argument("code")
@config_option
def language(code: str, config: Config) -> None:
    """Write an empty .po file for another language, such as fj. Fill it in, and restart."""
    from tsunami_feed.wording import LANGUAGE_CODE, empty_catalogue

    if not LANGUAGE_CODE.fullmatch(code):
        raise click.BadParameter("give two or three small letters, such as fj or gil", param_hint="CODE")
    if not config.templates:
        raise StartError("templates: make a folder beside config.yaml, and name it there, as `templates: templates`")
    path = config.templates / "locale" / f"{code}.po"
    if path.exists():
        raise StartError(f"{path}: exists already, and is kept as it is")
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(empty_catalogue(code))
    log.info("wrote %s. Whatever you leave empty stays in English", path)


COMMANDS = notice, language
