"""Tells a monitor that the publisher is alive, since a dead one cannot say that it is not."""

from collections.abc import Sequence
from math import inf

import httpx

from tsunami_feed.config import hiding_secrets, with_secrets
from tsunami_feed.delivery.sender import Alive, Delivery
from tsunami_feed.delivery.standby.states import CATCHING_UP, STANDING_BY
from tsunami_feed.errors import cause_of
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Clock

LEAST_SECONDS_BETWEEN = 15  # Healthchecks takes 5 a minute.
TIME_OUT_SECONDS = 10


class Ping(Delivery):
    name = key = "ping_url"
    verb = "a request"

    def __init__(self, url: str, targets: Sequence[str], people: Sequence[str], clock: Clock) -> None:
        """`targets` and `people` are the ledger's keys for the uploads, and for the addresses that are told."""
        self._url = url
        self._targets = targets
        self._people = people
        self._clock = clock
        self._is_due = False
        self._tried_at = -inf
        self._failure: str | None = None

    def note_a_heartbeat(self) -> None:
        self._is_due = True

    async def run(self, ledger: Ledger, alive: Alive) -> bool:
        """A publisher that can reach none of its targets, or none of its people, is as good as dead."""
        if not self._is_due or _all_fail(self._targets, ledger) or _all_fail(self._people, ledger):
            return True
        if self._clock.seconds() - self._tried_at >= LEAST_SECONDS_BETWEEN:
            self._tried_at = self._clock.seconds()
            self._failure = await self._request()
            self._is_due = bool(self._failure)
        if self._failure:
            raise OSError(self._failure)
        return True

    def explain(self, error: Exception) -> str:
        return hiding_secrets(cause_of(error), self._url)

    async def _request(self) -> str | None:
        """Returns what went wrong, if anything did."""
        try:
            async with httpx.AsyncClient(timeout=TIME_OUT_SECONDS, follow_redirects=True) as client:
                response = await client.get(with_secrets(self._url))
        except (httpx.HTTPError, httpx.InvalidURL, OSError) as error:
            return cause_of(error)
        return None if response.is_success else f"HTTP status {response.status_code}"


def _all_fail(keys: Sequence[str], ledger: Ledger) -> bool:
    return bool(keys) and all(ledger.uploads.error(key) not in (None, STANDING_BY, CATCHING_UP) for key in keys)
