"""Tells a WebSub hub of each changed feed once a target has it, or once it is written if there is no target."""

from collections.abc import Callable

import httpx

from tsunami_feed.delivery.courier import Delivery
from tsunami_feed.delivery.target import SILENCE_SECONDS
from tsunami_feed.ledger import Ledger
from tsunami_feed.site import ATOM_TYPE, content_type


class TellHub(Delivery):
    def __init__(self, hub: str, base_url: str, target: str | None) -> None:
        self.name = self.key = f"WebSub hub {hub}" + (f" after {target}" if target else "")
        self._hub, self._base_url, self._target = hub, base_url, target

    async def run(self, ledger: Ledger, alive: Callable[[], None]) -> bool:
        uploads, through = ledger.uploads, ledger.manifest.last_change()
        feeds = [file for file in uploads.owed(self.key, lists_only=True) if content_type(file.path) == ATOM_TYPE]
        ready = [feed for feed in feeds if not self._target or uploads.holds(self._target, feed.path)]
        if ready:
            async with httpx.AsyncClient(timeout=SILENCE_SECONDS) as client:
                for feed in sorted(ready, key=lambda feed: feed.urgency):
                    form = {"hub.mode": "publish", "hub.url": self._base_url + feed.path}
                    if not (response := await client.post(self._hub, data=form)).is_success:
                        raise OSError(f"HTTP status {response.status_code}")
                    uploads.sent(self.key, {feed.path: feed.digest})
                    alive()
        if len(ready) == len(feeds):
            uploads.caught_up(self.key, through)
        return True  # The rest are told when their target has them.
