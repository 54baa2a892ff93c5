"""Brings the texts that a list of the NWS API names."""

import asyncio
import json
import re
import time
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any, NamedTuple

import httpx

from tsunami_feed.config import without_secrets
from tsunami_feed.errors import TexError, cause_of
from tsunami_feed.inbox.arrival import Arrival, SourceFailure, Tell, Working
from tsunami_feed.inbox.sources import mirror
from tsunami_feed.inbox.sources.fetching import API_LIST, RATE_LIMIT_SECONDS, FetchError, PauseError, Site, Tasks
from tsunami_feed.inbox.sources.retrying import pause_before_retry, wait_for_earlier
from tsunami_feed.ledger import Intake
from tsunami_feed.model import CENTRES, LAPSE, BulletinRef

PRODUCT_ID = re.compile(r"[\w-]{1,64}")
AT_ONCE = 3  # The API limits its clients' rate.
FETCHED = "fetched"  # A product never changes, so one stamp does for all.


class Product(NamedTuple):
    url: httpx.URL
    bulletin: BulletinRef


def is_api_list(name: str, data: bytes) -> bool:
    return bool(API_LIST.search(name)) or (data.lstrip().startswith(b"{") and b'"@graph"' in data)


class Products:
    def __init__(self, site: Site, intake: Intake, tasks: Tasks, tell: Tell, every: float | None) -> None:
        """Without `every`, a product that cannot be had is reported and left to the next run."""
        self._site = site
        self._intake = intake
        self._tasks = tasks
        self._tell = tell
        self._every = every
        self._connections = asyncio.Semaphore(AT_ONCE)
        self._listed: set[Product] = set()
        self._first_tries: dict[Product, asyncio.Event] = {}
        self._in_hand: set[Product] = set()

    def follow(self, data: bytes) -> list[BulletinRef]:
        products = list(filter(None, map(self._product, _rows(data))))
        for product in sorted(products, key=_issued, reverse=True):
            is_new = product not in self._listed and product not in self._in_hand
            if is_new and not self._intake.stamp(_name(product)):
                self._in_hand.add(product)
                self._first_tries[product] = asyncio.Event()
                self._tasks.start(self._bring(product))
        self._listed = set(products)
        return [product.bulletin for product in products]

    def _product(self, row: Any) -> Product | None:
        """None for another office's. It is fetched from the list's own host, wherever the row points."""
        if not isinstance(row, dict) or row.get("issuingOffice") not in tuple(CENTRES):
            return None
        product_id = str(row.get("@id") or row.get("id")).rpartition("/")[2]
        if not PRODUCT_ID.fullmatch(product_id):
            raise TexError(f"a row's @id, {product_id[:60]!r}, names no product")
        issued = None
        with suppress(ValueError, OverflowError):
            issued = datetime.fromisoformat(str(row.get("issuanceTime"))).astimezone(UTC)
        root = self._site.source.path.partition("/products")[0] if "/products" in self._site.source.path else ""
        url = self._site.source.copy_with(path=f"{root}/products/{product_id}", query=None)
        return Product(url, BulletinRef(row["issuingOffice"], str(row.get("wmoCollectiveId")), None, issued))

    async def _bring(self, product: Product) -> None:
        """A stale reply can drop a row, so a recent product is asked for even when it is no longer listed."""
        noticed = time.monotonic()
        while not await self._try(product, noticed):
            waited = time.monotonic() - noticed
            is_recent = datetime.now(UTC) - _issued(product) < LAPSE
            if self._every is None and waited >= mirror.PATIENCE_SECONDS + 2 * min(
                self._site.pause, RATE_LIMIT_SECONDS
            ):
                break
            if product not in self._listed and not is_recent:
                self._tell([Working(_name(product))])
                break
            pause = pause_before_retry(waited, self._every, is_urgent=is_recent)
            await asyncio.sleep(
                max(pause, self._site.pause if self._every else min(self._site.pause, RATE_LIMIT_SECONDS))
            )
        self._in_hand.remove(product)

    async def _try(self, product: Product, noticed: float) -> bool:
        try:
            async with self._connections:
                data = await self._site.file(product.url)
            if not _has_a_text(data):
                raise FetchError("the answer has no productText")
            earlier = (tried for other, tried in self._first_tries.items() if _precedes(other, product))
            await wait_for_earlier(earlier, mirror.IN_ORDER_SECONDS)
            self._tell([Arrival(_name(product), data, noticed, FETCHED, route=self._site.name)])
            return True
        except FetchError as error:
            patience = mirror.PATIENCE_SECONDS + (RATE_LIMIT_SECONDS if isinstance(error, PauseError) else 0)
            if (waited := time.monotonic() - noticed) >= patience:
                problem = f"cannot be fetched: {cause_of(error)}"
                self._tell([SourceFailure(_name(product), problem, product.bulletin, waited)])
            return False
        finally:
            self._first_tries.pop(product, asyncio.Event()).set()


def _rows(data: bytes) -> list[Any]:
    with suppress(ValueError, LookupError, TypeError, RecursionError):
        if isinstance(rows := json.loads(data)["@graph"], list):
            return rows
    raise TexError("not a list of the NWS API: it has no @graph")


def _has_a_text(data: bytes) -> bool:
    try:
        return bool(json.loads(data, strict=False)["productText"].strip())
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return False


def _precedes(other: Product, product: Product) -> bool:
    return other.bulletin.product == product.bulletin.product and _issued(other) < _issued(product)


def _issued(product: Product) -> datetime:
    return product.bulletin.issued or datetime.now(UTC)


def _name(product: Product) -> str:
    return without_secrets(str(product.url))
