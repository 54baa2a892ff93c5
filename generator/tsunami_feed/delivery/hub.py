"""Tells a WebSub hub of each changed feed once a target has it, or once it is written if there is no target."""

import asyncio

import httpx

from tsunami_feed.delivery.sender import Alive, Delivery
from tsunami_feed.delivery.targets.target import SILENCE_SECONDS
from tsunami_feed.ledger import Ledger
from tsunami_feed.site import ATOM_TYPE, CACHE_SECONDS, content_type

SECONDS_UNTIL_AGAIN = CACHE_SECONDS + 1


class TellHub(Delivery):
    def __init__(self, hub: str, base_url: str, target: str | None, *, again: bool) -> None:
        """The first time, a CDN may still give the hub the old feed. So it is told `again` when that has expired."""
        self.name = f"WebSub hub {hub}" + (f" after {target}" if target else "") + (", again" if again else "")
        self.key = self.name
        self._hub = hub
        self._base_url = base_url
        self._target = target
        self._again = again

    async def run(self, ledger: Ledger, alive: Alive) -> bool:
        uploads = ledger.uploads
        through = ledger.manifest.last_change()
        feeds = [file for file in uploads.owed(self.key, lists_only=True) if content_type(file.path) == ATOM_TYPE]
        ready = [feed for feed in feeds if not self._target or uploads.holds(self._target, feed.path)]
        if ready:
            await asyncio.sleep(SECONDS_UNTIL_AGAIN if self._again else 0)
            async with httpx.AsyncClient(timeout=SILENCE_SECONDS) as client:
                for feed in sorted(ready, key=lambda feed: feed.urgency):
                    alive()
                    form = {"hub.mode": "publish", "hub.url": self._base_url + feed.path}
                    if not (response := await client.post(self._hub, data=form)).is_success:
                        raise OSError(f"HTTP status {response.status_code}")
                    uploads.sent(self.key, {feed.path: feed.digest})
        if len(ready) == len(feeds):
            uploads.caught_up(self.key, through)
        return True  # The rest are told when their target has them.
