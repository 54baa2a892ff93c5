"""The receivers of pushes, and their secrets, which come from the environment."""

import hashlib
from datetime import datetime, timedelta
from typing import NamedTuple

import httpx

from tsunami_feed.config import hiding_secrets, with_secrets, without_secrets
from tsunami_feed.delivery.targets.target import SILENCE_SECONDS
from tsunami_feed.errors import cause_of
from tsunami_feed.model import Point, Status
from tsunami_feed.site import CAP_TYPE

TRY_LATER = (408, 425, 429)
NOT_FOR_THIS_MESSAGE_ALONE = (401, 403, 404, 405, 407, 410)
NOT_IN_SERVICE = (401, 410, 502, 503, 504)  # Any other answer to a check shows that someone is there.


class PushedMessage(NamedTuple):
    """One signed CAP message, with what a notification says of it."""

    identifier: str
    sent: datetime
    status: Status
    title: str
    point: Point | None
    cap: bytes
    cap_url: str
    time_left: timedelta


class RefusalError(OSError):
    def __init__(self, cause: str, *, is_final: bool) -> None:
        """A final one is about the message itself, so trying again would change nothing."""
        super().__init__(cause)
        self.is_final = is_final


class Receiver:
    def __init__(self, written: str) -> None:
        self._written = written
        self.name = without_secrets(written)
        self.key = f"push {hashlib.sha256(written.encode()).hexdigest()[:16]}"

    @property
    def url(self) -> str:
        return with_secrets(self._written)

    def explain(self, error: Exception) -> str:
        return hiding_secrets(cause_of(error), self._written)

    async def connect(self) -> None:
        pass

    async def check(self) -> None:
        """Raises if a message would not get through. It sends none."""
        await self.connect()

    async def push(self, message: PushedMessage) -> None:
        """Returns once the receiver has taken it."""
        raise NotImplementedError

    async def close(self) -> None:
        pass


class Webhook(Receiver):
    _client: httpx.AsyncClient | None = None

    async def connect(self) -> None:
        self._client = self._client or httpx.AsyncClient(timeout=SILENCE_SECONDS, follow_redirects=False)

    async def check(self) -> None:
        """By OPTIONS, since some receivers act on a GET or a HEAD."""
        await self.connect()
        assert self._client
        async with self._client.stream("OPTIONS", self.url, headers={"User-Agent": "tsunami-feed"}) as response:
            if response.status_code in NOT_IN_SERVICE:
                raise OSError(f"HTTP status {response.status_code}")

    async def push(self, message: PushedMessage) -> None:
        assert self._client
        headers = {"Content-Type": CAP_TYPE, "Content-Location": message.cap_url, "User-Agent": "tsunami-feed"}
        async with self._client.stream("POST", self.url, content=message.cap, headers=headers) as response:
            cause = f"HTTP status {response.status_code}"
            if response.is_client_error and response.status_code not in TRY_LATER:
                raise RefusalError(cause, is_final=response.status_code not in NOT_FOR_THIS_MESSAGE_ALONE)
            if not response.is_success:
                raise OSError(f"{cause}; redirects are not followed" if response.is_redirect else cause)

    async def close(self) -> None:
        client = self._client
        self._client = None
        if client:
            await client.aclose()
