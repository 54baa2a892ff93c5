"""alert and all-clear, with which the operator's authority gives its own word."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from datetime import timedelta
from typing import TYPE_CHECKING, Any

import click

from tsunami_feed import publishing
from tsunami_feed.cli import options
from tsunami_feed.cli.handing_over import Destination
from tsunami_feed.cli.options import Number, public_text
from tsunami_feed.cli.terminal import printable
from tsunami_feed.errors import StartError
from tsunami_feed.model import (
    LAPSE,
    LONGEST_AUTHORITY_ALERT,
    AuthorityMessage,
    AuthorityText,
    Clock,
    Level,
    Purpose,
    on_one_line,
)

if TYPE_CHECKING:
    from tsunami_feed.config import Config
    from tsunami_feed.ledger import Ledger

LONGEST_TEXT = 500
HOUR = timedelta(hours=1)
LEVELS = "warning", "advisory", "watch"

Translations = Sequence[tuple[str, str]]


def _shared_options(command: Callable[..., None]) -> Any:
    covers = click.option(
        "--covers", multiple=True, metavar="CODE", help="Only this zone of your coast. Can be repeated."
    )
    translations = click.option(
        "--text",
        "translations",
        type=(str, str),
        multiple=True,
        metavar="LANGUAGE TEXT",
        help="The text in another language.",
    )
    rest = options.by_option, options.yes_option, options.live_option, options.drill_option
    for option in reversed([covers, translations, *rest, options.config_option, options.now_option]):
        command = option(command)
    return command


@click.command()
@click.argument("level", type=click.Choice(LEVELS, case_sensitive=False))
@click.argument("text")
@click.option("--evacuate", is_flag=True, help="Order people to leave.")
@click.option(
    "--hours",
    type=Number(0, LONGEST_AUTHORITY_ALERT / HOUR, min_open=True),
    default=LAPSE // HOUR,
    show_default=True,
    metavar="N",
    help="When it runs out.",
)
@_shared_options
def alert(level: str, evacuate: bool, hours: float, **shared: Any) -> None:
    """Give your authority's own warning, advisory or watch. It takes the place of your earlier word there."""
    lasts = timedelta(seconds=max(round(hours * 3600), 1))
    _speak(Purpose.ALERT, lasts, Level(level.capitalize()), evacuate, **shared)


@click.command("all-clear")
@click.argument("text")
@_shared_options
def all_clear(**shared: Any) -> None:
    """End your authority's alert, and tell people that they may go back."""
    _speak(Purpose.ALL_CLEAR, LAPSE, None, False, **shared)


def _speak(
    purpose: Purpose,
    lasts: timedelta,
    level: Level | None,
    evacuate: bool,
    *,
    text: str,
    covers: Sequence[str],
    translations: Translations,
    by: str,
    yes: bool,
    live: bool,
    drill: bool,
    config: Config,
    clock: Clock,
) -> None:
    from tsunami_feed.ledger import Ledger

    if not config.authority:
        raise StartError("the configuration has no `authority`. docs/authority.md says how to add one")
    texts, pieces = _texts(text, translations, config), _pieces(covers, config)
    destination = Destination.chosen(config, clock, live=live, drill=drill, must_be_told=True)
    config = destination.config
    with closing(Ledger.open(config.state, config.mode, read_only=True)) as ledger:
        now = ledger.speaking_time(clock, exercise=config.exercise)
        draft = AuthorityMessage(purpose, now, now + lasts, texts, pieces, level, evacuate)
        draft = replace(draft, last_bulletin=ledger.bulletins.last_seq())
        show_the_outcome(draft, destination, ledger)
    if not yes:
        click.confirm("Publish it?", abort=True)
    request = publishing.Request(config.mode, on_one_line(by), draft=draft)
    sys.exit(0 if destination.request(f"the {purpose}", request) else 1)


def show_the_outcome(draft: AuthorityMessage, destination: Destination, ledger: Ledger) -> None:
    """Prints what readers will get. Raises RequestRefusedError if the draft must not go out."""
    outcome = publishing.outcome_of(draft, destination.config, ledger, destination.clock)
    for line in (destination.name, *_in_words(outcome, destination.config)):
        click.echo(printable(line.replace("\u00a0", " ")))


def _in_words(outcome: publishing.Outcome, config: Config) -> Iterator[str]:
    from tsunami_feed.wording import AnswerWords, formats_in, page_words

    words = AnswerWords(page_words(), config.area)
    own = words.of_the_authority(outcome.after)
    message = outcome.messages[0]
    yield f"The message: {own.title(message, message.pieces)}"
    yield from (f"  {each.language}: {each.instruction}" for each in message.texts)
    if message.level and config.coast:
        yield f"  It runs out at {formats_in(words.say).by_the_clock_of(config.coast.local_time, message.expires)}."
    yield f"The heading now: {words.title(outcome.before)}"
    yield f"The heading that readers will get: {words.title(outcome.after)}"
    yield from (f"  {line}" for line in words.beside_the_heading(outcome.after))


def _texts(text: str, translations: Translations, config: Config) -> tuple[AuthorityText, ...]:
    from tsunami_feed.wording import languages_of_the_site

    texts = {"en": public_text(text, LONGEST_TEXT, "TEXT")}
    known = languages_of_the_site(config.templates)
    for written, translation in translations:
        if (language := written.lower()) not in known:
            raise click.BadParameter(
                f"{written!r} is none of this site's languages: {', '.join(known)}", param_hint="--text"
            )
        if language in texts:
            raise click.BadParameter(f"there is a text in {language} already", param_hint="--text")
        texts[language] = public_text(translation, LONGEST_TEXT, "--text")
    return tuple(AuthorityText(*each) for each in texts.items())


def _pieces(covers: Sequence[str], config: Config) -> frozenset[str]:
    from tsunami_feed import geo

    own = config.area.pieces
    pieces: set[str] = set()
    for written in (code for each in covers for code in each.replace(",", " ").split() or [""]):
        code = geo.read_code(written)
        named = geo.coast_covering(code).pieces if code else frozenset()
        if not (named and named <= own):
            choices = ", ".join(sorted(own))
            raise click.BadParameter(
                f"{written!r} is not a part of your coast, which has {choices}", param_hint="--covers"
            )
        pieces |= named
    return frozenset(pieces) or own


COMMANDS = alert, all_clear
