"""Reads a target's files. If its key can only write, they are read where the public reads them."""

import time
from http import HTTPStatus

from tsunami_feed import urls
from tsunami_feed.delivery.targets.target import ReadRefusedError, Target
from tsunami_feed.errors import cause_of

TIME_OUT_SECONDS = 5
HEADERS = {"User-Agent": "tsunami-feed", "Cache-Control": "no-cache"}


class UnreadableError(OSError):
    """Neither the target nor base_url tells whether a file is there."""


class ReadBack:
    """The way to one target's files."""

    def __init__(self, base_url: str) -> None:
        self._base_url = base_url
        self._may_read = False

    async def read(self, target: Target, path: str) -> bytes | None:
        """None if it has no such file. A key that has read one file is refused only those that are missing."""
        try:
            data = await target.read(path)
        except ReadRefusedError:
            return None if self._may_read else await _from_the_web(self._base_url, path)
        self._may_read |= data is not None
        return data


async def _from_the_web(base_url: str, path: str) -> bytes | None:
    import httpx  # slow to load

    try:
        async with httpx.AsyncClient(timeout=TIME_OUT_SECONDS, follow_redirects=True, headers=HEADERS) as client:
            response = await client.get(base_url + path, params={"t": time.time_ns()})  # past any cache
    except httpx.HTTPError as error:
        raise _unreadable(base_url + path, cause_of(error)) from None
    # A bucket that cannot be listed answers 403 for a missing file. But a firewall's 403 must not pass for a death.
    is_missing = response.status_code == HTTPStatus.NOT_FOUND
    if is_missing or (response.status_code == HTTPStatus.FORBIDDEN and path != urls.STATUS):
        return None
    if not response.is_success:
        raise _unreadable(base_url + path, f"HTTP status {response.status_code}")
    return response.content


def _unreadable(url: str, cause: str) -> UnreadableError:
    return UnreadableError(f"its key may not read there, and {url} cannot be fetched ({cause})")
