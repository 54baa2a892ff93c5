"""Tells a monitor that the publisher is alive, since a dead one cannot say that it is not."""

import time
from math import inf

import httpx

from tsunami_feed.config import hiding_secrets, with_secrets
from tsunami_feed.delivery.sender import Alive, Delivery
from tsunami_feed.delivery.turns import STANDING_BY
from tsunami_feed.errors import cause_of
from tsunami_feed.ledger import Ledger

LEAST_SECONDS_BETWEEN = 10
TIME_OUT_SECONDS = 10


class Ping(Delivery):
    name = key = "ping_url"
    verb = "a request"

    def __init__(self, url: str, targets: tuple[str, ...]) -> None:
        self._url = url
        self._targets = targets
        self._is_due = False
        self._sent_at = -inf

    def note_a_heartbeat(self) -> None:
        self._is_due = True

    async def run(self, ledger: Ledger, alive: Alive) -> bool:
        """A publisher that can reach none of its targets is as good as dead."""
        errors = [ledger.uploads.error(target) for target in self._targets]
        is_cut_off = bool(errors) and all(error not in (None, STANDING_BY) for error in errors)
        if not self._is_due or is_cut_off or time.monotonic() - self._sent_at < LEAST_SECONDS_BETWEEN:
            return True
        async with httpx.AsyncClient(timeout=TIME_OUT_SECONDS, follow_redirects=True) as client:
            response = await client.get(with_secrets(self._url))
        if not response.is_success:
            raise OSError(f"HTTP status {response.status_code}")
        self._is_due = False
        self._sent_at = time.monotonic()
        return True

    def explain(self, error: Exception) -> str:
        return hiding_secrets(cause_of(error), self._url)
