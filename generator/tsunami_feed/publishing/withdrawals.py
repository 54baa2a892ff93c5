"""Withdrawals wait in the state folder, so that the `withdraw` command can hand one to a running publisher.

A ledger from a backup may not know of one. So each is also kept in the inbox, and can be found again in the site.
"""

import hashlib
import logging
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from tsunami_feed import reading, urls
from tsunami_feed.config import Config
from tsunami_feed.disk import write_durably
from tsunami_feed.errors import TexError, cause_of
from tsunami_feed.inbox import Arrival
from tsunami_feed.ledger import Ledger
from tsunami_feed.publishing.site_files import heartbeat_on_disk

log = logging.getLogger(__name__)

FOLDER = "withdrawals"


class WaitingWithdrawals:
    def __init__(self, config: Config) -> None:
        self._folder = config.state / FOLDER
        self._inbox = config.inbox
        self._site = config.site

    def __bool__(self) -> bool:
        return bool(self._paths())

    def add(self, tex: bytes) -> Path:
        """The file is removed once it is published. Its copy in the inbox stays."""
        waiting = self._wait(tex)
        try:
            (self._inbox / FOLDER).mkdir(exist_ok=True)
            write_durably(self._inbox / FOLDER / waiting.name, tex)
        except OSError as error:
            log.warning("no copy of the withdrawal could be kept in the inbox: %s", cause_of(error))
        return waiting

    def add_for_another_try(self, documents: Iterable[bytes]) -> None:
        """For the TEX of withdrawals or bulletins that the ledger lacks, or is about to lose."""
        for tex in documents:
            self._wait(tex)

    def recover(self, ledger: Ledger) -> None:
        """Has those that the ledger lacks published again, before any bulletin can be."""
        if heartbeat_on_disk(self._site) == ledger.settings.get("heartbeat", "never written"):
            return  # This ledger wrote the site as it is.
        for path in (*self._inbox.glob(f"{FOLDER}/[!.]*.xml"), *self._site.glob(urls.LATER_REVISIONS_OF_TEX)):
            with suppress(OSError, TexError):
                if not ledger.bulletins.with_tex(tex := path.read_bytes()) and reading.read_tex(tex).withdrawal:
                    log.info("%s: the ledger lacks this withdrawal, so it is made again", path)
                    self.add_for_another_try([*self._published_beside(path), tex])

    def arrivals(self, noticed: float) -> list[Arrival]:
        return [Arrival(str(path), path.read_bytes(), noticed, route="") for path in self._paths()]

    def remove(self, arrivals: list[Arrival]) -> None:
        for arrival in arrivals:
            Path(arrival.name).unlink(missing_ok=True)

    def _published_beside(self, withdrawal: Path) -> Iterator[bytes]:
        """The ledger may lack what was withdrawn too, and the Cancel must refer to that as it did."""
        if withdrawal.is_relative_to(self._site):
            yield from (path.read_bytes() for path in withdrawal.parents[2].glob("**/*TEX.xml"))

    def _wait(self, tex: bytes) -> Path:
        path = self._folder / f"{hashlib.sha256(tex).hexdigest()[:16]}.xml"
        write_durably(path, tex)
        return path

    def _paths(self) -> list[Path]:
        return sorted(self._folder.glob("[!.]*.xml"))
