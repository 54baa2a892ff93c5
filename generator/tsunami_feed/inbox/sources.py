"""Polls another publisher's TEX file over HTTP."""

import re
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime

import httpx

from tsunami_feed.errors import cause_of
from tsunami_feed.inbox.arrival import Arrival, SourceFailure
from tsunami_feed.tex import MAX_BYTES

SILENCE_SECONDS = 10
WHOLE_FETCH_SECONDS = 30
# A server may ask for longer, but a mirror that is deaf for hours is worse than an impolite one.
LONGEST_RETRY_AFTER_SECONDS = 900


class FetchError(Exception):
    def __init__(self, problem: str, retry_after: float = 0) -> None:
        super().__init__(problem)
        self.retry_after = retry_after


class Source:
    def __init__(self, url: str) -> None:
        self._url = url
        self._name = re.sub(r"(?<=://)[^/]*@|[?#].*", "", url)  # Passwords and tokens stay out of the log.
        self._conditions: dict[str, str] = {}
        self._last: bytes | None = None

    def poll(self, tell: Callable[[Arrival | SourceFailure], None], every: float | None, stop: threading.Event) -> None:
        """Fetches once if `every` is None."""
        headers = {"User-Agent": "tsunami-feed"}
        with httpx.Client(timeout=SILENCE_SECONDS, follow_redirects=True, max_redirects=5, headers=headers) as client:
            while True:
                pause = every or 0
                try:
                    if (data := self._fetch(client)) is not None and data != self._last:
                        self._last = data
                        tell(Arrival(self._name, data, time.monotonic()))
                except Exception as error:  # Whatever went wrong, the polling goes on.
                    # The next good answer must be a whole one, to clear the problem.
                    self._conditions, self._last = {}, None
                    tell(SourceFailure(self._name, f"cannot be fetched: {cause_of(error)}"))
                    pause = max(pause, error.retry_after if isinstance(error, FetchError) else 0)
                if every is None or stop.wait(pause):
                    return

    def _fetch(self, client: httpx.Client) -> bytes | None:
        """None if it has not changed. An oversize file is cut just past the limit, where the reader refuses it."""
        deadline = time.monotonic() + WHOLE_FETCH_SECONDS
        with client.stream("GET", self._url, headers=self._conditions) as response:
            if response.status_code == httpx.codes.NOT_MODIFIED:
                return None
            if response.status_code != httpx.codes.OK:
                raise FetchError(f"HTTP status {response.status_code}", _retry_after(response))
            data = bytearray()
            for chunk in response.iter_bytes():
                data += chunk
                if len(data) > MAX_BYTES:
                    break
                if time.monotonic() > deadline:
                    raise FetchError(f"timed out after {WHOLE_FETCH_SECONDS} s")
        validators = {"If-None-Match": "ETag", "If-Modified-Since": "Last-Modified"}
        self._conditions = {ask: response.headers[name] for ask, name in validators.items() if name in response.headers}
        return bytes(data[: MAX_BYTES + 1])


def _retry_after(response: httpx.Response) -> float:
    value = response.headers.get("Retry-After", "")
    seconds = float(value) if value.isdecimal() else 0
    with suppress(ValueError, TypeError):
        seconds = (parsedate_to_datetime(value) - datetime.now(UTC)).total_seconds()
    return min(seconds, LONGEST_RETRY_AFTER_SECONDS)
