"""The two things that are done for a target: uploading to it, and telling the hub afterwards."""

import hashlib
import os
from collections.abc import Callable
from typing import Protocol

from tsunami_feed.config import Config
from tsunami_feed.delivery.targets import Target, connect
from tsunami_feed.ledger import Ledger, SiteFile
from tsunami_feed.site import Urgency

HUB_SECONDS = 10


class Delivery(Protocol):
    name: str

    def run(self, ledger: Ledger, made_progress: Callable[[], None]) -> bool:
        """Returns whether it has caught up. Raises on a failure."""

    def hang_up(self) -> None: ...


class Upload:
    def __init__(self, config: Config, target: str, *, compare_first: bool) -> None:
        self.name, self._site, self._compare = target, config.site, compare_first
        self._target: Target | None = None

    def run(self, ledger: Ledger, made_progress: Callable[[], None]) -> bool:
        if self._compare:
            ledger.uploads.forget_absent(self.name, self._connected().sizes())
            self._compare = False
        through = ledger.manifest.last_change()
        owed = ledger.uploads.owed(self.name)
        # Feeds are read first. One rewritten since the list was made may link to files that are not on it.
        feeds = {file.path: self._read(file) for file in owed if file.urgency in (Urgency.FEED, Urgency.STATUS)}
        caught_up = True
        for file in owed:
            data, digest, modified = feeds.get(file.path) or self._read(file)
            caught_up &= digest == file.digest
            if digest == file.digest or file.path not in feeds:
                self._connected().send(file.path, data, modified)
                ledger.uploads.sent(self.name, file.path, digest)
                made_progress()
        if caught_up:
            ledger.uploads.caught_up(self.name, through)
        return caught_up

    def hang_up(self) -> None:
        target, self._target = self._target, None
        if target:
            target.close()

    def _connected(self) -> Target:
        self._target = self._target or connect(self.name)
        return self._target

    def _read(self, file: SiteFile) -> tuple[bytes, bytes, int]:
        with (self._site / file.path).open("rb") as opened:
            data = opened.read()
            return data, hashlib.sha256(data).digest(), int(os.fstat(opened.fileno()).st_mtime)


class TellHub:
    """Tells the hub of each changed feed once a target has it, or once it is written if there is no target."""

    def __init__(self, hub: str, base_url: str, target: str | None) -> None:
        self.name = f"WebSub hub {hub}" + (f" after {target}" if target else "")
        self._hub, self._base_url, self._target = hub, base_url, target

    def run(self, ledger: Ledger, made_progress: Callable[[], None]) -> bool:
        import httpx

        through = ledger.manifest.last_change()
        feeds = [
            file
            for file in ledger.uploads.owed(self.name)
            if file.urgency == Urgency.FEED and file.path.endswith(".xml")
        ]
        unsent = {file.path for file in ledger.uploads.owed(self._target)} if self._target else set()
        if ready := [feed for feed in feeds if feed.path not in unsent]:
            with httpx.Client(timeout=HUB_SECONDS) as client:
                for feed in ready:
                    response = client.post(
                        self._hub, data={"hub.mode": "publish", "hub.url": self._base_url + feed.path}
                    )
                    if not response.is_success:
                        raise OSError(f"HTTP status {response.status_code}")
                    ledger.uploads.sent(self.name, feed.path, feed.digest)
                    made_progress()
        if len(ready) == len(feeds):
            ledger.uploads.caught_up(self.name, through)
        return True  # The rest are told when their target has them.

    def hang_up(self) -> None:
        pass
