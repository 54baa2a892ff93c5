"""Brings every bulletin that a site lists, and the earlier numbers of their events."""

import asyncio
import logging
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from enum import IntEnum

import httpx

from tsunami_feed.errors import IncompleteTexError, NotTexError, TexError, cause_of
from tsunami_feed.inbox.arrival import TEXT_WAIT_SECONDS, Arrival, Settled, SourceFailure, without_secrets
from tsunami_feed.inbox.fetching import FetchError, NotThereError, Site
from tsunami_feed.ledger import Bulletins, Intake
from tsunami_feed.model import product
from tsunami_feed.reading import Row, is_json, is_whole_tex, read_bulletin
from tsunami_feed.rules import LAPSE

log = logging.getLogger(__name__)

Tell = Callable[[Sequence[Arrival | SourceFailure | Settled]], None]

AT_ONCE = 6  # requests in each lane
QUICK_RETRY_SECONDS = 0.5
PATIENCE_SECONDS = 5  # before a listed bulletin that is not there is reported
LONGEST_RETRY_SECONDS = 600
IN_ORDER_SECONDS = 1  # how long a bulletin waits for those before it, so that its CAP can refer to them
MOST_EARLIER_NUMBERS = 100
LONG_AGO = datetime(2000, 1, 1, tzinfo=UTC)  # What is not listed puts nothing in doubt.
UNLISTED = "an earlier number"


class Lane(IntEnum):
    """Each has its own connections, so that no alert queues behind the others."""

    ALERT = 0
    STATEMENT = 1
    EARLIER = 2


class Mirror:
    def __init__(self, site: Site, bulletins: Bulletins, intake: Intake, tell: Tell, every: float | None) -> None:
        """Without `every`, a bulletin that cannot be had is reported and left to the next run."""
        self._site, self._bulletins, self._intake, self._tell, self._every = site, bulletins, intake, tell, every
        self._lanes = {lane: asyncio.Semaphore(AT_ONCE) for lane in Lane}
        self._listed: set[str] = set()
        self._taken_up: dict[str, str] = {}  # the version of each folder
        self._tasks: set[asyncio.Task[None]] = set()
        self._first_tries: dict[Row, asyncio.Event] = {}

    def follow(self, rows: list[Row]) -> None:
        listed = [row._replace(revision=revision) for row in rows for revision in range(1, row.revision + 1)]
        # A list gives the time of a number's last correction, which says nothing of the versions before it.
        listed = [row if row in rows else row._replace(stored=UNLISTED) for row in listed]
        self._listed = {row.folder for row in listed}
        for row in sorted(listed, key=_lane):
            self._take_up(row, _lane(row))
        for row in sorted(rows, key=_lane):
            for earlier in self._lacking_before(row):
                self._take_up(earlier, Lane.EARLIER)

    async def finish(self) -> None:
        while self._tasks:
            await asyncio.wait(self._tasks)

    def _lacking_before(self, row: Row) -> Iterator[Row]:
        held = self._bulletins.numbers(row.event_id, row.centre, row.product)
        event, _, last = row.path.rpartition("/")
        for number in range(row.number - 1, 0, -1)[: MOST_EARLIER_NUMBERS if last == str(row.number) else 0]:
            earlier = row._replace(number=number, path=f"{event}/{number}", revision=1, stored=UNLISTED)
            if number not in held and earlier.folder not in self._listed:
                yield earlier

    def _take_up(self, row: Row, lane: Lane) -> None:
        known = self._taken_up.get(row.folder) or self._intake.stamp(self._name(row))
        if known != row.stored and not (known and row.stored == UNLISTED):
            self._taken_up[row.folder] = row.stored
            self._first_tries[row] = asyncio.Event()
            task = asyncio.create_task(self._bring(row, lane))
            self._tasks.add(task)
            task.add_done_callback(self._tasks.discard)

    async def _bring(self, row: Row, lane: Lane) -> None:
        """Tries until the bulletin is here, or no longer matters."""
        noticed, name = time.monotonic(), self._name(row)
        while self._taken_up[row.folder] == row.stored:
            waited = time.monotonic() - noticed
            try:
                if await self._try(row, lane, noticed):
                    return
            except Exception as error:  # Whatever went wrong, it is reported and tried again.
                if isinstance(error, NotThereError) and lane is Lane.EARLIER:
                    if row.revision == 1:
                        log.info("%s: this earlier bulletin is not there; let go", name)
                    self._tell([Settled(name, row.stored)])
                    return
                if waited >= PATIENCE_SECONDS or self._site.pause:
                    listed = row.product, LONG_AGO if lane is Lane.EARLIER else row.issued
                    self._tell([SourceFailure(name, f"cannot be fetched: {cause_of(error)}", listed, waited)])
            finally:
                self._first_tries.pop(row, asyncio.Event()).set()
            if self._every is None and (waited >= PATIENCE_SECONDS or self._site.pause):
                return
            if waited >= PATIENCE_SECONDS and row.folder not in self._listed and not _is_recent(row):
                del self._taken_up[row.folder]
                self._tell([Settled(name)])
                return
            await asyncio.sleep(max(self._pause(row, waited), self._site.pause))

    def _pause(self, row: Row, waited: float) -> float:
        longest = (self._every or 0) if _lane(row) is Lane.ALERT and _is_recent(row) else LONGEST_RETRY_SECONDS
        return max(min(waited / 4, longest), QUICK_RETRY_SECONDS)

    async def _try(self, row: Row, lane: Lane, noticed: float) -> bool:
        """Returns whether there is nothing more to wait for."""
        data, text, is_all = await self._fetch(row, lane, patient=time.monotonic() - noticed < PATIENCE_SECONDS)
        before = [tried.wait() for other, tried in self._first_tries.items() if _precedes(other, row)]
        with suppress(TimeoutError):
            await asyncio.wait_for(asyncio.gather(*before), IN_ORDER_SECONDS)
        self._tell([Arrival(self._name(row), data, noticed, row.stored if is_all else None, text)])
        if lane is Lane.EARLIER and not is_json(data) and row.revision < MOST_EARLIER_NUMBERS:
            # Another tsunami-feed keeps corrections below the original, and no row tells of these.
            self._take_up(row._replace(revision=row.revision + 1), lane)
        return is_all

    async def _fetch(self, row: Row, lane: Lane, *, patient: bool) -> tuple[bytes, bytes | None, bool]:
        """The TEX, or else the JSON and text; and whether that is enough to tell its level."""
        async with self._lanes[lane]:
            # An exercise's TEX need not say that it is one, and its JSON does.
            with suppress(FetchError):
                if not row.test and is_whole_tex(tex := await self._site.file(self._url(row, f"{row.centre}TEX.xml"))):
                    return tex, None, True
            data = await self._site.file(self._url(row, f"{row.centre}.json"))
            needs_text = _needs_text(data)
            text = await _text(self._site, self._url(row, f"{row.product}.txt"))
        if not text and patient:
            text = await text_within_seconds(self._site, self._url(row, f"{row.product}.txt"))
        return data, text, bool(text) or not needs_text

    def _url(self, row: Row, name: str) -> httpx.URL:
        return self._site.url(row.folder + name)

    def _name(self, row: Row) -> str:
        return without_secrets(str(self._url(row, "")))


async def text_within_seconds(site: Site, url: httpx.URL) -> bytes | None:
    with suppress(TimeoutError):
        async with asyncio.timeout(TEXT_WAIT_SECONDS):
            while not (text := await _text(site, url)):
                await asyncio.sleep(QUICK_RETRY_SECONDS)
            return text
    return None


async def _text(site: Site, url: httpx.URL) -> bytes | None:
    with suppress(FetchError, TimeoutError):
        text = await asyncio.wait_for(site.file(url), TEXT_WAIT_SECONDS)
        return None if text.lstrip().startswith(b"<") else text  # Some sites answer 200 with a page of apology.
    return None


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


def _lane(row: Row) -> Lane:
    return Lane.STATEMENT if product(row.product).is_statement else Lane.ALERT


def _is_recent(row: Row) -> bool:
    return not row.issued or datetime.now(UTC) - row.issued < LAPSE


def _precedes(other: Row, row: Row) -> bool:
    same_series = (other.event_id, other.centre, other.product) == (row.event_id, row.centre, row.product)
    return same_series and (other.number, other.revision) < (row.number, row.revision)
