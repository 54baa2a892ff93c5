"""Requests to one source's site, within the limits on size, time and `Retry-After`."""

import asyncio
import re
import time
from collections.abc import Coroutine
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from importlib.metadata import version

import httpx

from tsunami_feed.config import without_secrets
from tsunami_feed.errors import cause_of
from tsunami_feed.reading import MAX_BYTES

SILENCE_SECONDS = 10
WHOLE_FETCH_SECONDS = 30
# A server may ask for longer, but a mirror that is deaf for hours is worse than an impolite one.
LONGEST_RETRY_AFTER_SECONDS = 900
RATE_LIMIT_SECONDS = 5  # in which the NWS API's clears
MOST_REDIRECTS = 5
NOT_THERE = (403, 404, 410)  # A bucket that cannot be listed answers 403.
API_LIST = re.compile(r"/products/types/\w+(?:/locations/\w+)?/?$")
VALIDATORS = {"If-None-Match": "ETag", "If-Modified-Since": "Last-Modified"}


class FetchError(Exception):
    pass


class NotThereError(FetchError):
    pass


class PauseError(FetchError):
    """The site asks for fewer requests. That passes in seconds."""


class Site:
    """The site that a source's URL is in: all that is above its `events/`, or else its host."""

    def __init__(self, url: str, client: httpx.AsyncClient, *, is_its_whole_host: bool = False) -> None:
        self.name = without_secrets(url)
        self.source = httpx.URL(url)
        self._client = client
        self._root = "/" if is_its_whole_host else self.source.path.rpartition("/events/")[0] + "/"
        self._conditions: dict[str, str] = {}
        self._resume_at = 0.0
        self._is_the_api = bool(API_LIST.search(self.name))

    @property
    def pause(self) -> float:
        """The seconds for which the site has asked to be left alone."""
        return max(self._resume_at - time.monotonic(), 0)

    def url(self, path: str) -> httpx.URL:
        return self.source.copy_with(path=self._root + path)

    async def source_if_changed(self, *, confined: bool) -> bytes | None:
        """After a failure the next answer is a whole one, so that it clears the problem."""
        conditions = self._conditions
        self._conditions = {}
        response, data = await self._get(self.source, conditions, confined)
        self._conditions = conditions if data is None else _conditions_from(response)
        return data

    def ask_afresh(self) -> None:
        self._conditions = {}

    async def file(self, url: httpx.URL) -> bytes:
        return (await self._get(url, {}, confined=True))[1] or b""

    async def _get(
        self, url: httpx.URL, headers: dict[str, str], confined: bool
    ) -> tuple[httpx.Response, bytes | None]:
        if self.pause:
            raise PauseError("the site has asked for a pause")
        # Without this the API's caches have given stale replies.
        headers = headers | {"Accept": "application/ld+json"} if self._is_the_api else headers
        try:
            async with asyncio.timeout(WHOLE_FETCH_SECONDS):
                response = await self._follow(self._client.build_request("GET", url, headers=headers), confined)
                try:
                    return response, await self._body(response)
                finally:
                    await response.aclose()
        except (TimeoutError, httpx.TimeoutException):
            raise FetchError("timed out") from None
        except (httpx.HTTPError, httpx.InvalidURL, OSError) as error:
            raise FetchError(_root_cause(error)) from None

    async def _follow(self, request: httpx.Request, confined: bool) -> httpx.Response:
        for _ in range(MOST_REDIRECTS + 1):
            response = await self._client.send(request, stream=True)
            if not response.next_request:
                return response
            await response.aclose()
            request = response.next_request
            if confined and not self.holds(request.url):
                raise FetchError(
                    f"it redirects outside the source's site, to {without_secrets(str(request.url))[:200]}"
                )
        raise FetchError("too many redirects")

    def holds(self, url: httpx.URL) -> bool:
        same_host = (url.host, url.port) == (self.source.host, self.source.port)
        is_under = url.path.startswith(self._root) and ".." not in url.path
        return same_host and url.scheme in (self.source.scheme, "https") and is_under

    async def _body(self, response: httpx.Response) -> bytes | None:
        """None if it has not changed. An oversize file is cut just past the limit, where the reader refuses it."""
        if response.status_code == httpx.codes.NOT_MODIFIED:
            return None
        if response.status_code == httpx.codes.FORBIDDEN and self._is_the_api:  # Its CDN's word for 429.
            self._resume_at = time.monotonic() + (retry_after(response) or RATE_LIMIT_SECONDS)
            raise PauseError(f"HTTP status {response.status_code}")
        if response.status_code != httpx.codes.OK:
            self._resume_at = max(self._resume_at, time.monotonic() + _pause_after(response))
            raise (NotThereError if response.status_code in NOT_THERE else FetchError)(
                f"HTTP status {response.status_code}"
            )
        data = bytearray()
        async for chunk in response.aiter_bytes():
            data += chunk
            if len(data) > MAX_BYTES:
                break
        return bytes(data[: MAX_BYTES + 1])


class Tasks:
    """The fetches that go on between two polls."""

    def __init__(self) -> None:
        self._tasks: set[asyncio.Task[None]] = set()

    def start(self, work: Coroutine[None, None, None]) -> None:
        self._tasks.add(asyncio.create_task(work))

    def raise_any_fault(self) -> None:
        for task in [task for task in self._tasks if task.done()]:
            self._tasks.remove(task)
            task.result()

    async def finish(self) -> None:
        while self._tasks:
            await asyncio.wait(self._tasks)
            self.raise_any_fault()


def new_client(base_url: str) -> httpx.AsyncClient:
    """The NWS API asks a client to say what it is and who runs it."""
    agent = f"tsunami-feed/{version('tsunami-feed')} (+{httpx.URL(base_url)})"
    return httpx.AsyncClient(timeout=SILENCE_SECONDS, headers={"User-Agent": agent})


def _pause_after(response: httpx.Response) -> float:
    is_over_a_limit = response.status_code == httpx.codes.TOO_MANY_REQUESTS
    return retry_after(response) or (RATE_LIMIT_SECONDS if is_over_a_limit else 0)


def retry_after(response: httpx.Response) -> float:
    value = response.headers.get("Retry-After", "")
    seconds = float(value) if value.isdecimal() else 0
    with suppress(ValueError, TypeError):
        seconds = (parsedate_to_datetime(value) - datetime.now(UTC)).total_seconds()
    return min(seconds, LONGEST_RETRY_AFTER_SECONDS)


def _conditions_from(response: httpx.Response) -> dict[str, str]:
    """Servers tell versions apart by the second, so a file that was changed in this one may change again unseen."""
    with suppress(KeyError, ValueError, TypeError):
        now = parsedate_to_datetime(response.headers["Date"]) if "Date" in response.headers else datetime.now(UTC)
        if abs(now - parsedate_to_datetime(response.headers["Last-Modified"])) <= timedelta(seconds=1):
            return {}
    return {ask: response.headers[name] for ask, name in VALIDATORS.items() if name in response.headers}


def _root_cause(error: BaseException) -> str:
    """The outer errors say only that all attempts failed."""
    while inner := error.__cause__ or error.__context__:
        error = inner
    return "Connection refused" if isinstance(error, ConnectionRefusedError) else cause_of(error)
