"""The steps that take processor time. Each is a call that a worker process can make as well as the publisher."""

import gc
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from tsunami_feed import geo
from tsunami_feed.cap import Links, compose, compose_ipaws
from tsunami_feed.config import Config
from tsunami_feed.errors import TexError
from tsunami_feed.inbox import Arrival
from tsunami_feed.ledger import Bulletins, SiteFile
from tsunami_feed.model import Event
from tsunami_feed.reading import Reading, read_bulletin
from tsunami_feed.rules import Draft
from tsunami_feed.signing import SigningKey, sign
from tsunami_feed.site import Backdrop, Rendered, Theme, Topic, View, render, write_all

Archive = tuple[bool, int]  # whether it is in the test tree, and its number


class EventJob(NamedTuple):
    event: Event
    bulletin: tuple[int, int | None]  # its seq, and that of the one before it
    page: tuple[Backdrop, tuple[str, ...]] | None  # for the event's own page, if that is to be written too


class CostlySteps:
    def __init__(self, config: Config, bulletins: Bulletins, key: SigningKey, theme: Theme, views: dict[bool, View]):
        self._root, self._links = config.site, Links(config.base_url, config.graphics_url)
        self._bulletins, self._key, self._theme, self._views = bulletins, key, theme, views
        self._signers = ThreadPoolExecutor(2)

    def warm_up(self, *, lists_too: bool = True) -> None:
        """Loads now what the first warning would otherwise wait for."""
        if lists_too:
            geo.as_geojson(("Mexico/Pacific", "CAZ101"))
        geo.place_named("MEXICO")
        for detail in geo.DETAILS:
            geo.tiles(detail)
        self._theme.warm_up()
        # A bulletin makes many objects and few cycles, so the collector need not run, or walk all this, during one.
        gc.freeze()
        gc.set_threshold(20_000)

    def read(self, arrival: Arrival) -> Reading | TexError:
        try:
            return read_bulletin(arrival.data, arrival.text)
        except TexError as error:
            return error

    def sign(self, draft: Draft) -> tuple[bytes, dict[int, bytes]]:
        """The CAP-TSU message, and the IPAWS messages by their segments' positions."""
        links = self._links
        # RSA lets other threads run, so one message is signed while the next is composed.
        ipaws = {
            position: self._signers.submit(lambda n: sign(compose_ipaws(draft, n, links), self._key), position)
            for position in draft.entry.ipaws
        }
        return sign(compose(draft, links), self._key), {position: each.result() for position, each in ipaws.items()}

    def write_event(self, job: EventJob) -> list[SiteFile]:
        pair = tuple(self._bulletins.entry(seq) if seq else None for seq in job.bulletin)
        event_page = [(Topic.EVENT, (job.event, *job.page))] if job.page else []
        return write_all(self._root, render(self._views[job.event.test], [(Topic.BULLETIN, pair), *event_page]))

    def archive_feed(self, archive: Archive) -> list[Rendered]:
        return list(render(self._views[archive[0]], [(Topic.ARCHIVE, archive[1])]))
