"""What another tsunami-feed says of itself. A mirror must not be surer than its source."""

import json
import time
from collections.abc import Sequence
from datetime import datetime

from tsunami_feed import urls
from tsunami_feed.inbox.sources.fetching import FetchError, NotThereError, Site
from tsunami_feed.model import BulletinRef
from tsunami_feed.rules.trust import Listing

ASK_AGAIN_SECONDS = 3600  # a site that has no status.json
ASK_AGAIN_AFTER_A_FAULT_SECONDS = 30


class UpstreamStatus:
    def __init__(self, site: Site) -> None:
        self._site = site
        self._is_a_feed = False
        self._next_try = 0.0

    async def listing(self, rows: Sequence[BulletinRef]) -> Listing:
        """Raises if a site that has had a status.json no longer gives it."""
        if not self._is_a_feed and time.monotonic() < self._next_try:
            return Listing(rows)
        try:
            listing = _with_status(rows, await self._site.file(self._site.url(urls.STATUS)))
        except FetchError as error:
            if self._is_a_feed:
                raise FetchError(f"its {urls.STATUS}: {error}") from None
            pause = ASK_AGAIN_SECONDS if isinstance(error, NotThereError) else ASK_AGAIN_AFTER_A_FAULT_SECONDS
            self._next_try = time.monotonic() + pause
            return Listing(rows)
        self._is_a_feed = True
        return listing


def _with_status(rows: Sequence[BulletinRef], data: bytes) -> Listing:
    try:
        status = json.loads(data)
        due = status["heartbeat_due"]
        # The same bulletins give a mirror that one of its own.
        has_doubts = any(doubt["kind"] != "uncancelled" for doubt in status.get("doubts", []))
        return Listing(rows, _time(status["generated"]), due and _time(due), has_doubts)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise NotThereError("it is not a tsunami-feed's") from None


def _time(written: str) -> datetime:
    return datetime.strptime(written, "%Y-%m-%dT%H:%M:%S%z")
