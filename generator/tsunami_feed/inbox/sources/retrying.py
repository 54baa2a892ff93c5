"""How long the routes that fetch a list's bulletins wait: between two tries, and for the bulletins before one."""

import asyncio
from collections.abc import Iterable
from contextlib import suppress

QUICK_RETRY_SECONDS = 0.5
LONGEST_RETRY_SECONDS = 600


def pause_before_retry(waited: float, poll_seconds: float | None, *, is_urgent: bool) -> float:
    """It grows with the wait, but what is urgent is tried at every poll."""
    longest = (poll_seconds or 0) if is_urgent else LONGEST_RETRY_SECONDS
    return max(min(waited / 4, longest), QUICK_RETRY_SECONDS)


async def wait_for_earlier(first_tries: Iterable[asyncio.Event], seconds: float) -> None:
    """For a moment, so that a bulletin's CAP can refer to those before it."""
    with suppress(TimeoutError):
        await asyncio.wait_for(asyncio.gather(*(tried.wait() for tried in first_tries)), seconds)
