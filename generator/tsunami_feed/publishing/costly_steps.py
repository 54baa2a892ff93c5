"""The steps that take processor time. Each is a call that a helper process can make as well as the publisher."""

import gc
from concurrent.futures import ThreadPoolExecutor
from itertools import chain
from typing import NamedTuple

from tsunami_feed import geo
from tsunami_feed.cap import Links, compose, compose_ipaws
from tsunami_feed.config import Config
from tsunami_feed.errors import TexError
from tsunami_feed.inbox import Arrival
from tsunami_feed.ledger import Ledger, SiteFile
from tsunami_feed.model import Event
from tsunami_feed.reading import Reading, read_bulletin
from tsunami_feed.rules import Draft
from tsunami_feed.signing import SigningKey, sign
from tsunami_feed.site import Backdrop, Output, Renderer, Theme, write_all

Archive = tuple[bool, int]  # whether it is in the test tree, and its number


class EventJob(NamedTuple):
    event: Event
    bulletins: list[tuple[int, int | None]]  # the seq of each, and of the one before it
    backdrop: Backdrop | None  # for the event's own page


class Workshop:
    def __init__(self, config: Config, ledger: Ledger, key: SigningKey) -> None:
        self.config, self.key, self.theme = config, key, Theme(config)
        self._signers = ThreadPoolExecutor(2)
        # In exercise mode tests appear with the rest, so there is no test tree.
        trees = [False] if config.exercise else [False, True]
        self.renderers = {test: Renderer(config, ledger, self.theme, test) for test in trees}

    def warm_up(self) -> None:
        """Loads now what the first warning would otherwise wait for."""
        geo.table()
        for detail in geo.DETAILS:
            geo.tiles(detail)
        self.theme.warm_up()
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
        links = Links(self.config.base_url, self.config.graphics_url)
        # RSA lets other threads run, so one message is signed while the next is composed.
        ipaws = {
            position: self._signers.submit(lambda n: sign(compose_ipaws(draft, n, links), self.key), position)
            for position in draft.entry.ipaws
        }
        return sign(compose(draft, links), self.key), {position: each.result() for position, each in ipaws.items()}

    def write_event(self, job: EventJob) -> list[SiteFile]:
        """Some of an event's bulletins and, last of all, the event's own page."""
        renderer = self.renderers[job.event.test]
        entry = renderer.view.ledger.bulletins.entry
        outputs = [renderer.bulletin(entry(seq), entry(before) if before else None) for seq, before in job.bulletins]
        if job.backdrop:
            outputs.append(renderer.pages.event(job.event, job.backdrop))
        return write_all(self.config.site, chain(*outputs))

    def archive_feed(self, archive: Archive) -> Output:
        test, number = archive
        return self.renderers[test].feeds.archive(number)
