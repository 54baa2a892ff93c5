"""The steps that take processor time. Each is a call that a helper process can make as well as the publisher."""

from datetime import datetime

from tsunami_feed.bulletin import Bulletin
from tsunami_feed.cap import Draft, Links, compose, compose_ipaws
from tsunami_feed.cap.signing import sign
from tsunami_feed.config import Config
from tsunami_feed.entry import Event
from tsunami_feed.errors import TexError
from tsunami_feed.geo import land, zones
from tsunami_feed.keys import SigningKey
from tsunami_feed.ledger import Ledger, SiteFile
from tsunami_feed.site.renderer import BulletinJob, Renderer
from tsunami_feed.site.theme import Theme
from tsunami_feed.site.writer import write_all
from tsunami_feed.tex import read_tex


class Workshop:
    def __init__(self, config: Config, ledger: Ledger, key: SigningKey) -> None:
        self.config, self.key, self.theme = config, key, Theme(config)
        # In exercise mode tests appear with the rest, so there is no test tree.
        trees = [False] if config.exercise else [False, True]
        self.renderers = {test: Renderer(config, ledger, self.theme, test) for test in trees}

    def warm_up(self) -> None:
        """Loads now what the first warning would otherwise wait for."""
        zones.table()
        for detail in land.DETAILS:
            land.tiles(detail)
        self.theme.warm_up()

    def read(self, tex: bytes) -> Bulletin | TexError:
        try:
            return read_tex(tex)
        except TexError as error:
            return error

    def sign(self, draft: Draft) -> tuple[bytes, dict[int, bytes]]:
        """The CAP-TSU message, and the IPAWS messages by their segments' positions."""
        links = Links(self.config.base_url, self.config.graphics_url)
        ipaws = {position: sign(compose_ipaws(draft, position, links), self.key) for position in draft.entry.ipaws}
        return sign(compose(draft, links), self.key), ipaws

    def write_bulletin(self, job: BulletinJob) -> list[SiteFile]:
        return write_all(self.config.site, self.renderers[job.entry.test].bulletin(job))

    def write_event(self, job: tuple[Event, datetime]) -> list[SiteFile]:
        event, now = job
        return write_all(self.config.site, self.renderers[event.test].pages.event(event, now))

    def write_archive_feed(self, job: tuple[bool, int]) -> list[SiteFile]:
        test, number = job
        return write_all(self.config.site, [self.renderers[test].feeds.archive(number)])
