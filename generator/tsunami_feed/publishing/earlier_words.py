"""Finds the operator's words that the ledger lacks at a start: after an upgrade, or after a restore."""

import hashlib
import logging
from pathlib import Path

from pydantic import ValidationError

from tsunami_feed import delivery, publishing
from tsunami_feed.config import Config
from tsunami_feed.ledger import Ledger, adapter_for
from tsunami_feed.model import Clock, Notice
from tsunami_feed.publishing.site_files import heartbeat_on_disk
from tsunami_feed.publishing.withdrawals import WaitingWithdrawals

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


def recover_from_the_site(config: Config, ledger: Ledger, waiting: WaitingWithdrawals, clock: Clock) -> None:
    """Takes in what the site's own folder has been told since the backup that this ledger is."""
    on_disk, _ = heartbeat_on_disk(config.site) or (None, None)
    last_written, _ = ledger.settings.get("heartbeat", ["", None])
    if not on_disk or on_disk <= last_written:
        return
    import asyncio  # slow to load

    async def read(path: str) -> bytes | None:
        return (config.site / path).read_bytes() if (config.site / path).is_file() else None

    site = delivery.OtherSite(str(config.site), read, ledger, config.site_name)
    if handover := asyncio.run(site.handover()):
        publishing.take_their_bulletins(handover, ledger, make_way=None)
        publishing.TheirWords(handover, ledger, waiting, clock).take()
    for path in site.untrusted:
        log.warning("%s: it is not signed with our key, so it is not read", config.site / path)
