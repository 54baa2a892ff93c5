"""Polls a source: one bulletin's file, or a site's list of bulletins."""

import asyncio
import threading
import time
from contextlib import closing
from pathlib import Path

from tsunami_feed.errors import TexError, cause_of
from tsunami_feed.inbox.arrival import Arrival, Settled, SourceFailure
from tsunami_feed.inbox.fetching import Site, new_client
from tsunami_feed.inbox.mirror import Mirror, Tell, text_within_seconds
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import product
from tsunami_feed.reading import is_json, peek, read_listing

LIST_NAME = "previous.js"


def poll(url: str, state: Path, tell: Tell, every: float | None, stop: threading.Event) -> None:
    """Fetches once if `every` is None."""

    async def run() -> None:
        async with new_client() as client:
            site = Site(url, client)
            await Source(site, Mirror(site, ledger.bulletins, ledger.intake, tell, every), tell).poll(every, stop)

    with closing(Ledger.join(state)) as ledger:
        asyncio.run(run())


class Source:
    def __init__(self, site: Site, mirror: Mirror, tell: Tell) -> None:
        self._site, self._mirror, self._tell = site, mirror, tell
        self._name = site.name
        self._is_list = self._name.endswith(f"/{LIST_NAME}")
        self._last: bytes | None = None

    async def poll(self, every: float | None, stop: threading.Event) -> None:
        while not stop.is_set():
            asked = time.monotonic()
            try:
                data = await self._site.source_if_changed(confined=self._is_list)
                if data is not None and data != self._last:
                    await (self._follow(data) if self._is_list else self._deliver(data))
                    self._last = data
            except Exception as error:  # Whatever went wrong, the polling goes on.
                self._site.ask_afresh()
                self._last = None
                verb = "rejected" if isinstance(error, TexError) else "cannot be fetched"
                self._tell([SourceFailure(self._name, f"{verb}: {cause_of(error)}", None, time.monotonic() - asked)])
            if every is None:
                await self._mirror.finish()
                return
            await asyncio.sleep(every)
            await asyncio.sleep(self._site.pause)

    async def _follow(self, data: bytes) -> None:
        rows, faults = read_listing(data)
        self._mirror.follow(rows)
        fault = min(faults, key=lambda each: product(each.product).is_statement, default=None)
        self._tell(
            [SourceFailure(self._name, fault.problem, (fault.product, fault.issued)) if fault else Settled(self._name)]
        )

    async def _deliver(self, data: bytes) -> None:
        noticed, seen, text = time.monotonic(), peek(data), None
        if is_json(data) and seen.product.isalnum():
            source, name = self._site.source, f"{seen.product}.txt"
            folder = source.path.rpartition("/")[0]
            is_a_copy = seen.folder and folder.endswith(("/events/json", "/events/js"))
            url = self._site.url(f"{seen.folder}/{name}") if is_a_copy else source.copy_with(path=f"{folder}/{name}")
            text = await text_within_seconds(self._site, url)
        self._tell([Arrival(self._name, data, noticed, text=text)])
