"""Polls a URL: a site's list, a list of the NWS API, or one bulletin's file."""

import asyncio
import threading
import time

from tsunami_feed.config import Config
from tsunami_feed.errors import TexError, cause_of
from tsunami_feed.inbox.arrival import LIST_NAME, Arrival, Listed, SourceFailure, Tell, Working
from tsunami_feed.inbox.sources.fetching import RATE_LIMIT_SECONDS, PauseError, Site, Tasks, new_client
from tsunami_feed.inbox.sources.mirror import Mirror, text_within_seconds
from tsunami_feed.inbox.sources.nws_api import Products, is_api_list
from tsunami_feed.inbox.sources.upstream import UpstreamStatus
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import BulletinRef, product
from tsunami_feed.reading import is_json, peek, read_listing
from tsunami_feed.rules.trust import Listing


async def poll(url: str, config: Config, ledger: Ledger, tell: Tell, stop: threading.Event) -> None:
    every = None if stop.is_set() else config.source_poll_seconds
    async with new_client(config.base_url) as client:
        site = Site(url, client)
        tasks = Tasks()
        mirror = Mirror(site, ledger, tasks, tell, every)
        source = Source(site, mirror, Products(site, ledger.intake, tasks, tell, every), tell)
        await source.ask()
        while every and not stop.is_set():
            await asyncio.sleep(every)
            await asyncio.sleep(site.pause)
            tasks.raise_any_fault()
            await source.ask()
        if not every:
            await tasks.finish()


class Source:
    def __init__(self, site: Site, mirror: Mirror, products: Products, tell: Tell) -> None:
        self._site = site
        self._mirror = mirror
        self._products = products
        self._tell = tell
        self._name = site.name
        self._is_list = self._name.endswith(f"/{LIST_NAME}")
        self._upstream = UpstreamStatus(site)
        self._last: bytes | None = None
        self._lacks_its_text = False
        self._rows: list[BulletinRef] = []
        self._verdict: SourceFailure | Working = Working(self._name)
        self._told: object = None

    async def ask(self) -> None:
        asked = time.monotonic()
        try:
            await self._ask_again_after_a_pause()
        except Exception as error:  # Whatever went wrong, the polling goes on.
            self._site.ask_afresh()
            self._last = None
            self._told = None
            verb = "rejected" if isinstance(error, TexError) else "cannot be fetched"
            self._tell([SourceFailure(self._name, f"{verb}: {cause_of(error)}", None, time.monotonic() - asked)])

    async def _ask_again_after_a_pause(self) -> None:
        """One pause is no failure."""
        try:
            await self._ask()
        except PauseError:
            if self._site.pause > RATE_LIMIT_SECONDS:
                raise
            await asyncio.sleep(self._site.pause + 0.01)
            await self._ask()

    async def _ask(self) -> None:
        data = await self._site.source_if_changed(confined=self._is_list)
        has_changed = data is not None and data != self._last
        self._last = data if data is not None else self._last
        if self._last is None:
            return
        if self._is_list:
            if has_changed:
                self._follow(self._last)
            self._report(await self._upstream.listing(self._rows))
        elif is_api_list(self._name, self._last):
            if has_changed:
                self._rows = self._products.follow(self._last)
            self._report(Listing(self._rows))
        elif has_changed or self._lacks_its_text:
            await self._deliver(self._last, has_changed=has_changed)

    def _report(self, listing: Listing) -> None:
        if (listing, self._verdict) != self._told:
            self._told = listing, self._verdict
            self._tell([Listed(self._name, listing), self._verdict])

    def _follow(self, data: bytes) -> None:
        rows, faults = read_listing(data)
        self._mirror.follow(rows)
        self._rows = [row.reference for row in rows]
        self._verdict = Working(self._name)
        if fault := min(faults, key=lambda each: product(each.product).is_statement, default=None):
            self._verdict = SourceFailure(self._name, fault.problem, BulletinRef("", fault.product, None, fault.issued))

    async def _deliver(self, data: bytes, *, has_changed: bool) -> None:
        noticed = time.monotonic()
        seen = peek(data)
        text = None
        wants_a_text = is_json(data) and bool(seen.event_id) and seen.product.isalnum()
        if wants_a_text:
            source = self._site.source
            name = f"{seen.product}.txt"
            folder = source.path.rpartition("/")[0]
            is_a_copy = seen.folder and folder.endswith(("/events/json", "/events/js"))
            url = self._site.url(f"{seen.folder}/{name}") if is_a_copy else source.copy_with(path=f"{folder}/{name}")
            text = await text_within_seconds(self._site, url)
        self._lacks_its_text = wants_a_text and not text
        if has_changed or text:
            self._tell([Arrival(self._name, data, noticed, text=text, route=self._name)])
