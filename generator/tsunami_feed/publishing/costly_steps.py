"""The steps that take processor time. Each is a call that a worker process can make as well as the publisher."""

import gc
from itertools import chain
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
from tsunami_feed.signing import Signer, SigningKey
from tsunami_feed.site import Backdrop, Rendered, Theme, Topic, View, render, write_all

Archive = tuple[bool, int]  # whether it is in the test tree, and its number


class EventJob(NamedTuple):
    event: Event
    bulletin: tuple[int, int | None]  # its seq, and that of the one before it
    page: tuple[Backdrop, tuple[str, ...]] | None  # for the event's own page, if that is to be written too


class CostlySteps:
    def __init__(self, config: Config, bulletins: Bulletins, key: SigningKey, theme: Theme, views: dict[bool, View]):
        self._root, self._links = config.site, Links(config.base_url, config.graphics_url)
        self._bulletins, self._signer, self._theme, self._views = bulletins, Signer(key), theme, views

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
        positions = draft.entry.ipaws
        for_ipaws = (compose_ipaws(draft, position, self._links) for position in positions)
        cap, *ipaws = self._signer.sign(chain([compose(draft, self._links)], for_ipaws))
        return cap, dict(zip(positions, ipaws, strict=True))

    def write_event(self, job: EventJob) -> list[SiteFile]:
        pair = tuple(self._bulletins.entry(seq) if seq else None for seq in job.bulletin)
        event_page = [(Topic.EVENT, (job.event, *job.page))] if job.page else []
        return write_all(self._root, render(self._views[job.event.test], [(Topic.BULLETIN, pair), *event_page]))

    def archive_feed(self, archive: Archive) -> list[Rendered]:
        return list(render(self._views[archive[0]], [(Topic.ARCHIVE, archive[1])]))
