"""Finds the operator's words that the ledger lacks at a start: after an upgrade, or after a restore."""

import hashlib
import logging
from pathlib import Path

from pydantic import ValidationError

from tsunami_feed import reading, signing, urls
from tsunami_feed.config import Config
from tsunami_feed.ledger import Ledger, Spoken, adapter_for
from tsunami_feed.model import Clock, Notice
from tsunami_feed.publishing.authority_record import record

log = logging.getLogger(__name__)


def carry_over_the_notice(state: Path, ledger: Ledger) -> None:
    """Releases with ledger formats up to 5 kept the one notice in a file."""
    path = state / "notice.json"
    try:
        data = path.read_bytes()
        ledger.notices.post(adapter_for(Notice).validate_json(data), f"{path.name} {hashlib.sha256(data).hexdigest()}")
    except FileNotFoundError:
        return
    except ValidationError:
        log.error("%s: it is damaged, so its notice is not shown. Post the notice again", path)
        path.replace(path.with_suffix(".damaged"))
    else:
        path.unlink()


def recover_signed_messages(config: Config, ledger: Ledger, clock: Clock) -> None:
    """Takes the authority's messages that are newer than a backup from the site, if our own key signed them."""
    if not config.authority:
        return
    numbers = {path: path.parent.name.rpartition("-")[2] for path in config.site.glob(urls.AUTHORITY_MESSAGES)}
    for seq, path in sorted((int(number), path) for path, number in numbers.items() if number.isdecimal()):
        if seq <= ledger.authority.last_seq():
            continue
        data = path.read_bytes()
        is_ours = signing.is_signed_under(data, ledger.settings.certificates().values())
        if is_ours and (cap := reading.read_cap(data)).is_an_exercise == config.exercise:
            message = cap.as_signed_here(config.area, seq)
            if config.site / urls.authority_cap(message) == path:
                log.info("%s: the ledger lacks this message of the authority's, so it is taken from the site", path)
                record([Spoken(message, data)], config, ledger, clock)
                continue
        log.warning("%s: the ledger lacks this message, and it is not this site's own, so it is not read", path)
