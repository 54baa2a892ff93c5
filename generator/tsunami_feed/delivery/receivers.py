"""The receivers of pushes, and their secrets, which come from the environment."""

import hashlib

import httpx

from tsunami_feed.config import hiding_secrets, with_secrets, without_secrets
from tsunami_feed.delivery.target import SILENCE_SECONDS
from tsunami_feed.errors import cause_of
from tsunami_feed.model import Entry
from tsunami_feed.site import CAP_TYPE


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

    async def push(self, entry: Entry, cap: bytes, cap_url: str) -> None:
        """Returns once the receiver has taken it."""
        raise NotImplementedError

    async def close(self) -> None:
        pass


class Webhook(Receiver):
    _client: httpx.AsyncClient | None = None

    async def connect(self) -> None:
        self._client = self._client or httpx.AsyncClient(timeout=SILENCE_SECONDS, follow_redirects=False)

    async def push(self, entry: Entry, cap: bytes, cap_url: str) -> None:
        assert self._client
        headers = {"Content-Type": CAP_TYPE, "Content-Location": cap_url, "User-Agent": "tsunami-feed"}
        async with self._client.stream("POST", self.url, content=cap, headers=headers) as response:
            if not response.is_success:
                raise OSError(
                    f"HTTP status {response.status_code}" + "; redirects are not followed" * response.is_redirect
                )

    async def close(self) -> None:
        client, self._client = self._client, None
        if client:
            await client.aclose()
