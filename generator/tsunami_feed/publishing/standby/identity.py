"""The publisher's name in its heartbeat. By that alone it tells its own site on a target from another's."""

import os
from contextlib import suppress
from datetime import datetime

from tsunami_feed import delivery
from tsunami_feed.config import Config
from tsunami_feed.disk import write_durably
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Clock

FILE_NAME = "publisher"
OF_A_STANDBY = "-standby"


def settle_the_name(config: Config, ledger: Ledger, clock: Clock) -> None:
    """Notes the name in the ledger, so that a restored backup carries it to a new state folder.

    A folder that has a name keeps it, whichever ledger is put there. A standby never takes the name of its backup.
    """
    path = config.state / FILE_NAME
    in_the_ledger = ledger.settings.get("publisher")
    try:
        name = path.read_text("ascii", "ignore").strip()
    except FileNotFoundError:
        name = ""
    if not name:
        name = in_the_ledger.removesuffix(OF_A_STANDBY) if in_the_ledger and not config.standby else os.urandom(8).hex()
        with suppress(OSError):  # A full disk must not stop the start.
            write_durably(path, f"{name}\n".encode())
    if not in_the_ledger:
        _note_nameless_heartbeats(config, ledger, clock)
    name += OF_A_STANDBY if config.standby else ""
    if name != in_the_ledger:
        ledger.settings.set_durably(publisher=name)


def _note_nameless_heartbeats(config: Config, ledger: Ledger, clock: Clock) -> None:
    """After an upgrade, a heartbeat without a name is ours where we were uploading, if it is not newer than ours."""
    last_written, _ = ledger.settings.get("heartbeat", [clock.now().isoformat(), None])
    for target in config.deploy:
        if ledger.uploads.has_sent_to(target) and ledger.uploads.error(target) != delivery.STANDING_BY:
            ledger.uploads.shared(target).note_heartbeat_sent("", datetime.fromisoformat(last_written))
