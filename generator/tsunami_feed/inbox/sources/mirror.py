"""Brings every bulletin that a site lists, and the earlier numbers of their events."""

import asyncio
import logging
import time
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from enum import IntEnum
from typing import NamedTuple

import httpx

from tsunami_feed.config import without_secrets
from tsunami_feed.errors import IncompleteTexError, NotTexError, TexError, cause_of
from tsunami_feed.inbox.arrival import TEXT_WAIT_SECONDS, Arrival, SourceFailure, Tell, Working
from tsunami_feed.inbox.sources.fetching import FetchError, NotThereError, Site, Tasks
from tsunami_feed.inbox.sources.retrying import QUICK_RETRY_SECONDS, pause_before_retry, wait_for_earlier
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import LAPSE, Derivation, product
from tsunami_feed.reading import Row, is_json, is_whole_tex, read_bulletin

log = logging.getLogger(__name__)

AT_ONCE = 6  # requests in each lane
PATIENCE_SECONDS = 5  # before a listed bulletin that is not there is reported
FIRST_TEX_SECONDS = 2
IN_ORDER_SECONDS = 1  # how long a bulletin waits for those before it, so that its CAP can refer to them
MOST_EARLIER_NUMBERS = 100
LONG_AGO = datetime(2000, 1, 1, tzinfo=UTC)  # What is not listed puts nothing in doubt.
UNLISTED = "an earlier number"


class Lane(IntEnum):
    """Each has its own connections, so that no alert queues behind the others."""

    ALERT = 0
    STATEMENT = 1
    EARLIER = 2


class Answer(NamedTuple):
    data: bytes | None
    is_a_passing_fault: bool = False


NO_FILE = Answer(None)


class Fetched(NamedTuple):
    data: bytes
    text: bytes | None = None
    is_all: bool = True  # false while a fuller form may yet be had


class Mirror:
    def __init__(self, site: Site, ledger: Ledger, tasks: Tasks, tell: Tell, every: float | None) -> None:
        """Without `every`, a bulletin that cannot be had is reported and left to the next run."""
        self._site = site
        self._bulletins = ledger.bulletins
        self._intake = ledger.intake
        self._tasks = tasks
        self._tell = tell
        self._every = every
        self._delivered: dict[Row, Fetched] = {}  # of those that are still being asked for
        self._lanes = {lane: asyncio.Semaphore(AT_ONCE) for lane in Lane}
        self._listed: set[str] = set()
        self._taken_up: dict[str, str] = {}  # the version of each folder
        self._first_tries: dict[Row, asyncio.Event] = {}

    def follow(self, rows: list[Row]) -> None:
        listed = [row._replace(revision=revision) for row in rows for revision in _revisions(row)]
        # A list gives the time of a number's last correction, which says nothing of the versions before it.
        listed = [row if row in rows else row._replace(stored=UNLISTED) for row in listed]
        self._listed = {row.folder for row in listed}
        for row in sorted(listed, key=_lane):
            self._take_up(row, _lane(row))
        for row in sorted(rows, key=_lane):
            for earlier in self._lacking_before(row):
                self._take_up(earlier, Lane.EARLIER)

    def _lacking_before(self, row: Row) -> Iterator[Row]:
        held = self._bulletins.numbers(row.event_id, row.centre, row.product)
        event, _, last = row.path.rpartition("/")
        for number in range(row.number - 1, 0, -1)[: MOST_EARLIER_NUMBERS if last == str(row.number) else 0]:
            path = f"{event}/{number}"
            earlier = row._replace(number=number, path=path, revision=1, stored=UNLISTED, is_a_withdrawal=False)
            if number not in held and not any(folder.startswith(earlier.folder) for folder in self._listed):
                yield earlier

    def _take_up(self, row: Row, lane: Lane) -> None:
        known = self._taken_up.get(row.folder) or self._intake.stamp(self._name(row))
        if known != row.stored and not (known and row.stored == UNLISTED):
            self._taken_up[row.folder] = row.stored
            self._first_tries[row] = asyncio.Event()
            self._tasks.start(self._bring(row, lane))

    async def _bring(self, row: Row, lane: Lane) -> None:
        try:
            await self._keep_trying(row, lane)
        finally:
            self._delivered.pop(row, None)

    async def _keep_trying(self, row: Row, lane: Lane) -> None:
        """Until the bulletin is here in its fullest form, or no longer matters."""
        noticed = time.monotonic()
        name = self._name(row)
        while self._taken_up[row.folder] == row.stored:
            waited = time.monotonic() - noticed
            try:
                if await self._try(row, lane, noticed):
                    return
            except Exception as error:  # Whatever went wrong, it is reported and tried again.
                if isinstance(error, NotThereError) and lane is Lane.EARLIER:
                    if row.revision == 1:
                        log.info("%s: this earlier bulletin is not there; let go", name)
                    self._tell([Working(name, row.stored)])
                    return
                if waited >= PATIENCE_SECONDS or self._site.pause:
                    listed = row.reference._replace(issued=LONG_AGO) if lane is Lane.EARLIER else row.reference
                    self._tell([SourceFailure(name, f"cannot be fetched: {cause_of(error)}", listed, waited)])
            finally:
                self._first_tries.pop(row, asyncio.Event()).set()
            if self._every is None and (waited >= PATIENCE_SECONDS or self._site.pause):
                return
            if waited >= PATIENCE_SECONDS and row.folder not in self._listed and not _is_recent(row):
                del self._taken_up[row.folder]
                self._tell([Working(name)])
                return
            pause = pause_before_retry(waited, self._every, is_urgent=_lane(row) is Lane.ALERT and _is_recent(row))
            await asyncio.sleep(max(pause, self._site.pause))

    async def _try(self, row: Row, lane: Lane, noticed: float) -> bool:
        """Returns whether there is nothing more to wait for."""
        is_first = row not in self._delivered and time.monotonic() - noticed < PATIENCE_SECONDS
        fetched = await self._fetch(row, lane, is_first=is_first)
        earlier = (tried for other, tried in self._first_tries.items() if _precedes(other, row))
        await wait_for_earlier(earlier, IN_ORDER_SECONDS)
        if fetched != self._delivered.get(row):
            self._delivered[row] = fetched
            stamp = row.stored if fetched.is_all else None
            self._tell([Arrival(self._name(row), fetched.data, noticed, stamp, fetched.text, route=self._site.name)])
        if lane is Lane.EARLIER and is_whole_tex(fetched.data) and row.revision < MOST_EARLIER_NUMBERS:
            # Another tsunami-feed keeps corrections below the original, and no row tells of these.
            self._take_up(row._replace(revision=row.revision + 1), lane)
        return fetched.is_all

    async def _fetch(self, row: Row, lane: Lane, *, is_first: bool) -> Fetched:
        """The TEX, or else the JSON and text, or else the text alone."""
        text_url = self._url(row, f"{row.product}.txt")
        async with self._lanes[lane]:
            # An exercise's TEX need not say that it is one, and its JSON does.
            tex = NO_FILE if row.test else await self._tex(row, is_first=is_first)
            if tex.data and is_whole_tex(tex.data):
                return Fetched(tex.data)
            try:
                data = await self._site.file(self._url(row, f"{row.centre}.json"))
                needs_text = _needs_text(data)
            except (FetchError, TexError):
                alone = NO_FILE if row.test else await _text(self._site, text_url)
                if alone.data and _is_a_whole_text(alone.data):
                    return Fetched(alone.data, is_all=False)
                raise
            text = await _text(self._site, text_url)
        if not text.data and is_first and (late := await text_within_seconds(self._site, text_url)):
            text = Answer(late)
        lacks_text = not text.data and (needs_text or text.is_a_passing_fault)
        return Fetched(data, text.data, is_all=not lacks_text and not tex.is_a_passing_fault)

    async def _tex(self, row: Row, *, is_first: bool) -> Answer:
        """At first it is not waited for long, since the other forms may be quicker."""
        url = self._url(row, f"{row.centre}TEX.xml")
        return await _answer(self._site, url, FIRST_TEX_SECONDS if is_first else None)

    def _url(self, row: Row, name: str) -> httpx.URL:
        return self._site.url(row.folder + name)

    def _name(self, row: Row) -> str:
        return without_secrets(str(self._url(row, "")))


async def text_within_seconds(site: Site, url: httpx.URL) -> bytes | None:
    with suppress(TimeoutError):
        async with asyncio.timeout(TEXT_WAIT_SECONDS):
            while not (text := (await _text(site, url)).data):
                await asyncio.sleep(QUICK_RETRY_SECONDS)
            return text
    return None


async def _text(site: Site, url: httpx.URL) -> Answer:
    answer = await _answer(site, url, TEXT_WAIT_SECONDS)
    is_an_apology = answer.data and answer.data.lstrip().startswith(b"<")  # Some sites answer 200 with such a page.
    return NO_FILE if is_an_apology else answer


async def _answer(site: Site, url: httpx.URL, seconds: float | None) -> Answer:
    try:
        return Answer(await asyncio.wait_for(site.file(url), seconds))
    except NotThereError:
        return NO_FILE
    except (FetchError, TimeoutError):
        return Answer(None, is_a_passing_fault=True)


def _is_a_whole_text(data: bytes) -> bool:
    try:
        return read_bulletin(data).bulletin.derived_from is Derivation.TEXT
    except TexError:
        return False


def _needs_text(data: bytes) -> bool:
    """Only its text can tell an alert product's level if the JSON has none. Raises if this is no whole bulletin."""
    if not is_json(data):
        raise NotThereError("the answer is not JSON")
    try:
        bulletin = read_bulletin(data).bulletin
    except (IncompleteTexError, NotTexError):
        raise
    except TexError:
        return False  # The publisher reports it.
    return bulletin.segments[0].level_unknown


def _revisions(row: Row) -> range:
    """What has been withdrawn must not be published here, even for a moment."""
    return range(row.revision if row.is_a_withdrawal else 1, row.revision + 1)


def _lane(row: Row) -> Lane:
    return Lane.STATEMENT if product(row.product).is_statement else Lane.ALERT


def _is_recent(row: Row) -> bool:
    return not row.issued or datetime.now(UTC) - row.issued < LAPSE


def _precedes(other: Row, row: Row) -> bool:
    same_series = (other.event_id, other.centre, other.product) == (row.event_id, row.centre, row.product)
    return same_series and (other.number, other.revision) < (row.number, row.revision)
