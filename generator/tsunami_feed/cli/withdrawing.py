"""withdraw."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import closing
from datetime import datetime
from typing import TYPE_CHECKING

import click

from tsunami_feed.cli.alerting import show_the_outcome
from tsunami_feed.cli.handing_over import Destination
from tsunami_feed.cli.options import config_option, drill_option, live_option, now_option, public_text, yes_option
from tsunami_feed.cli.terminal import printable
from tsunami_feed.errors import StartError
from tsunami_feed.model import LONGEST_AUTHORITY_ALERT

if TYPE_CHECKING:
    from tsunami_feed.config import Config
    from tsunami_feed.ledger import Ledger
    from tsunami_feed.model import AuthorityMessage, Clock, Entry


@click.command()
@click.argument("identifier")
@click.option("--reason", required=True, metavar="TEXT", help="Why. The public will read it.")
@yes_option
@live_option
@drill_option
@config_option
@now_option
def withdraw(identifier: str, reason: str, yes: bool, live: bool, drill: bool, config: Config, clock: Clock) -> None:
    """Take back a bulletin, or a message of your own authority's, that should not have gone out."""
    from tsunami_feed.ledger import Ledger
    from tsunami_feed.publishing import Request, WaitingWithdrawals
    from tsunami_feed.reading import LONGEST_REASON, withdrawal_tex

    reason = public_text(reason, LONGEST_REASON, "--reason")
    destination = Destination.chosen(config, clock, live=live, drill=drill, must_be_told=False)
    config = destination.config
    with closing(Ledger.open(config.state, config.mode, read_only=True)) as ledger:
        now = ledger.alert_time(clock, exercise=config.exercise)
        if draft := _draft_against(identifier, reason, destination, ledger):
            show_the_outcome(draft, destination, ledger)
        else:
            entry = _bulletin_named(identifier, ledger)
            click.echo("\n".join(map(printable, _what_will_change(entry, ledger, now))))
    if not yes:
        click.confirm("Withdraw it? This cannot be undone", abort=True)
    if draft:
        sys.exit(0 if destination.request("the withdrawal", Request(config.mode, draft=draft)) else 1)
    waiting = WaitingWithdrawals(config).add(withdrawal_tex(entry, reason, now))
    sys.exit(0 if destination.publish("the withdrawal", lambda: not waiting.exists()) else 1)


def _draft_against(identifier: str, reason: str, destination: Destination, ledger: Ledger) -> AuthorityMessage | None:
    """The withdrawal of a message of the authority's, if that is what the identifier names."""
    from tsunami_feed.rules.speaking import withdrawal_for

    config = destination.config
    if not (config.authority and (named := ledger.authority.with_identifier(identifier))):
        return None
    now = ledger.speaking_time(destination.clock, exercise=config.exercise)
    return withdrawal_for(
        named[0], reason, now, ledger.authority.since(named[0].at - LONGEST_AUTHORITY_ALERT), config.area
    )


def _bulletin_named(identifier: str, ledger: Ledger) -> Entry:
    from tsunami_feed.rules.effect import counted

    if not (entry := ledger.bulletins.with_identifier(identifier)):
        raise StartError(f"{identifier}: no bulletin has this identifier. `status` lists those in effect")
    event = ledger.bulletins.of_event(entry.event)
    entry = next((each for each in event if each.identifier in entry.restates), entry)
    if entry not in counted(event):
        raise StartError(f"{identifier}: " + ("it is a withdrawal" if entry.is_notice else "it is withdrawn already"))
    return entry


def _what_will_change(entry: Entry, ledger: Ledger, now: datetime) -> Iterator[str]:
    from tsunami_feed.rules.incoming import board_without, withdrawn_with
    from tsunami_feed.wording import words

    say = words()
    held = ledger.bulletins.around(entry.event)
    withdrawn = withdrawn_with(entry, held)
    yield "To be withdrawn:"
    yield from (f"  {each.identifier}  {say.title(each)}" for each in withdrawn)
    for heading, without in (("now", []), ("afterwards", withdrawn)):
        on_the_board = board_without(without, held, now).alerts
        alerts = [
            each for each in on_the_board if (each.source.event, each.source.audience) == (entry.event, entry.audience)
        ]
        yield f"In effect for this event and audience {heading}:" + ("" if alerts else " nothing")
        yield from (f"  {say.headline(segment, source)}" for segment, source, _ in alerts)


COMMANDS = (withdraw,)
