"""Polls the feed in which the authority lists the CAP that it issues with a tool of its own."""

import asyncio
import threading
import time
from datetime import UTC, datetime

import httpx

from tsunami_feed.config import Config
from tsunami_feed.errors import TexError, cause_of
from tsunami_feed.inbox.arrival import Arrival, SourceFailure, Tell, Working
from tsunami_feed.inbox.sources.fetching import FetchError, Site, new_client
from tsunami_feed.model import LAPSE
from tsunami_feed.reading import FeedEntry, read_cap, read_feed

CONNECTIONS = 4
TOGETHER_SECONDS = 2  # An alert and the all-clear after it should come as one, but no slow link may hold up the rest.


async def poll_the_feed(url: str, config: Config, tell: Tell, stop: threading.Event) -> None:
    async with new_client(config.base_url) as client:
        site = Site(url, client, is_its_whole_host=True)
        feed = AuthorityFeed(url, site, tell, is_polled=not stop.is_set())
        await feed.ask()
        while not stop.is_set():
            await asyncio.sleep(max(config.source_poll_seconds, site.pause))
            await feed.ask()


class AuthorityFeed:
    """One message that cannot be had may be an alert. So while it is recent, the whole route counts as down."""

    def __init__(self, name: str, site: Site, tell: Tell, *, is_polled: bool) -> None:
        self._name = name
        self._site = site
        self._tell = tell
        self._is_polled = is_polled
        self._entries: list[FeedEntry] = []
        self._fetches: dict[FeedEntry, asyncio.Task[None]] = {}
        self._faults: dict[FeedEntry, str] = {}
        self._fetched: list[Arrival] = []
        self._is_gathering = False
        self._connections = asyncio.Semaphore(CONNECTIONS)

    async def ask(self) -> None:
        asked = time.monotonic()
        try:
            if (data := await self._site.source_if_changed(confined=True)) is not None:
                self._entries = read_feed(data)
            await self._bring_what_is_new()
            recent = filter(_is_recent, self._entries)
            problem = next((self._faults[each] for each in recent if each in self._faults), None)
        except Exception as error:  # Whatever went wrong, the polling goes on.
            self._site.ask_afresh()
            problem = _in_words(error)
        failure = problem and SourceFailure(self._name, problem, None, time.monotonic() - asked)
        self._tell([failure or Working(self._name)])

    async def _bring_what_is_new(self) -> None:
        listed = set(self._entries)
        self._faults = {entry: fault for entry, fault in self._faults.items() if entry in listed}
        self._fetches = {
            entry: task
            for entry, task in self._fetches.items()
            if not task.done() or (entry in listed and entry not in self._faults)
        }
        new = {
            entry: asyncio.create_task(self._bring(entry))
            for entry in dict.fromkeys(self._entries)
            if entry not in self._fetches
        }
        self._fetches |= new
        if new:
            self._is_gathering = True
            _, slow = await asyncio.wait(new.values(), timeout=TOGETHER_SECONDS)
            self._is_gathering = False
            self._hand_over()
            if slow and not self._is_polled:
                await asyncio.wait(slow)

    async def _bring(self, entry: FeedEntry) -> None:
        noticed = time.monotonic()
        try:
            url = self._on_its_own_host(entry.link)
            if not (data := entry.cap):
                if not url:
                    raise FetchError("it is not on the feed's own host, so it is not followed")
                async with self._connections:
                    data = await self._site.file(url)
            identifier = read_cap(data).identifier
        except (FetchError, TexError) as error:
            self._faults[entry] = f"its message {entry.link[:200]}: {_in_words(error)}"
            return
        self._faults.pop(entry, None)
        public_url = str(url) if url and not entry.cap else ""
        name = public_url or f"{self._name}#{identifier[:100]}"
        self._fetched.append(Arrival(name, data, noticed, route=self._name, public_url=public_url))
        if not self._is_gathering:
            self._hand_over()

    def _hand_over(self) -> None:
        fetched, self._fetched = self._fetched, []
        self._tell(fetched)

    def _on_its_own_host(self, link: str) -> httpx.URL | None:
        """A tool behind a proxy often writes http, where its feed is served by https."""
        source = self._site.source
        try:
            url = source.join(link)
            url = url.copy_with(scheme="https") if (url.scheme, source.scheme) == ("http", "https") else url
        except (httpx.InvalidURL, ValueError):
            return None
        return url if link and self._site.holds(url) and not url.userinfo else None


def _is_recent(entry: FeedEntry) -> bool:
    return not entry.time or datetime.now(UTC) - entry.time < LAPSE


def _in_words(error: Exception) -> str:
    return f"{'rejected' if isinstance(error, TexError) else 'cannot be fetched'}: {cause_of(error)}"
