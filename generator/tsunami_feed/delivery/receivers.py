"""The receivers of pushes, and their secrets, which come from the environment."""

import hashlib
import os
import re
from urllib.parse import quote

import httpx

from tsunami_feed.config import SECRET
from tsunami_feed.delivery.target import SILENCE_SECONDS
from tsunami_feed.errors import cause_of
from tsunami_feed.model import Entry
from tsunami_feed.site import CAP_TYPE


class Receiver:
    def __init__(self, written: str) -> None:
        self._written = written
        self.name = re.sub(r"(?<=://)[^/]*@|[?#].*", "", written)
        self.key = f"push {hashlib.sha256(written.encode()).hexdigest()[:16]}"

    @property
    def url(self) -> str:
        """With each `${NAME}` filled in: escaped, unless it is the start of the URL."""

        def value(match: re.Match[str]) -> str:
            if not (secret := os.environ.get(match[1])):
                raise OSError(f"the environment variable {match[1]} is not set")
            return quote(secret, safe="" if "@" in self._written[match.end() :] else "/") if match.start() else secret

        return SECRET.sub(value, self._written)

    def explain(self, error: Exception) -> str:
        text = cause_of(error)
        for secret in filter(None, map(os.environ.get, SECRET.findall(self._written))):
            text = text.replace(secret, "…").replace(quote(secret, safe=""), "…")
        return text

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
