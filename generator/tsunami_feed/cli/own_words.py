"""notice and language."""

from __future__ import annotations

import logging
import sys
from datetime import timedelta
from typing import TYPE_CHECKING

import click

from tsunami_feed.cli.handing_over import Destination
from tsunami_feed.cli.options import (
    Number,
    by_option,
    config_option,
    drill_option,
    live_option,
    now_option,
    public_text,
)
from tsunami_feed.errors import StartError
from tsunami_feed.model import Clock, Notice, on_one_line

if TYPE_CHECKING:
    from tsunami_feed.config import Config

log = logging.getLogger(__name__)

LONGEST_NOTICE = 500
MOST_HOURS = 24 * 366


@click.command()
@click.argument("text", required=False)
@click.option("--hours", type=Number(0, MOST_HOURS, min_open=True), metavar="N", help="Take it down after so long.")
@click.option("--add", is_flag=True, help="Keep the notices that stand.")
@click.option("--clear", is_flag=True, help="Take every notice down now.")
@by_option
@live_option
@drill_option
@config_option
@now_option
def notice(
    text: str | None,
    hours: float | None,
    add: bool,
    clear: bool,
    by: str,
    live: bool,
    drill: bool,
    config: Config,
    clock: Clock,
) -> None:
    """Show your own words on the home page, in place of any earlier notice. It changes no level."""
    from tsunami_feed.publishing import Request

    if clear == (text is not None) or (clear and (hours or add)):
        raise click.UsageError("give either the text of a notice, or --clear")
    now = clock.now().replace(microsecond=0)
    words = "" if text is None else public_text(text, LONGEST_NOTICE, "TEXT")
    until = now if clear else now + timedelta(hours=hours) if hours else None
    destination = Destination.chosen(config, clock, live=live, drill=drill, must_be_told=False)
    request = Request(destination.config.mode, on_one_line(by), Notice(words, now, until), keeps_other_notices=add)
    sys.exit(0 if destination.request("the notice", request) else 1)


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
