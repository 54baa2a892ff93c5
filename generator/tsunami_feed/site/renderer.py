"""Turns parts of the ledger into the files that show them."""

import logging
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from tsunami_feed import urls
from tsunami_feed.config import Config
from tsunami_feed.geo import REGIONS, concerned_by, served_by
from tsunami_feed.ledger import Ledger, Phase
from tsunami_feed.model import CENTRES, LANGUAGES, PRODUCTS, TEST_PRODUCTS, Bulletin, Entry
from tsunami_feed.site import summaries
from tsunami_feed.site.feeds import Feeds
from tsunami_feed.site.pages import Pages
from tsunami_feed.site.situation import Situation
from tsunami_feed.site.theme import Theme
from tsunami_feed.site.view import View
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import words

log = logging.getLogger(__name__)


@dataclass
class Stale:
    """The lists in one tree that need rendering again."""

    home: bool = False
    fixed_files: bool = False
    centres: set[str] = field(default_factory=set)
    products: set[str] = field(default_factory=set)
    region_feeds: set[str] = field(default_factory=set)
    region_pages: set[str] = field(default_factory=set)
    sheets: set[tuple[str, int]] = field(default_factory=set)

    def add_everything(self, products_seen: Iterable[str]) -> None:
        self.home = self.fixed_files = True
        self.centres.update(CENTRES)
        self.products.update(PRODUCTS, TEST_PRODUCTS, products_seen)
        self.region_feeds.update(REGIONS)
        self.region_pages.update(REGIONS)

    def add_bulletin(self, entry: Entry, month: str, sheet: int) -> None:
        self.fixed_files |= entry.bulletin.product not in PRODUCTS  # The page of feeds lists it.
        self.products.add(entry.bulletin.product)
        self.region_feeds |= served_by(entry.bulletin)
        self.sheets |= {(month, sheet), (month, 1)}  # The first sheet links to the others.
        self.add_alert(entry)

    def absorb(self, other: "Stale") -> None:
        for name, value in vars(other).items():
            setattr(self, name, getattr(self, name) | value)

    def add_alert(self, entry: Entry) -> None:
        self.home = True
        self.centres.add(entry.bulletin.centre)
        self.region_pages |= concerned_by(entry.bulletin)


class Renderer:
    """For one tree."""

    def __init__(self, config: Config, ledger: Ledger, theme: Theme, test: bool) -> None:
        self.view = View(config, ledger, test)
        self.pages, self.feeds = Pages(self.view, theme), Feeds(self.view)
        self._theme, self._tree = theme, self.view.tree

    def bulletin(self, entry: Entry, previous: Entry | None) -> Iterator[Output]:
        """A bulletin's own files, CAP first."""
        documents = self.view.ledger.bulletins.documents(entry)
        messages = {urls.cap(entry): documents.cap} | {urls.ipaws(entry, n): cap for n, cap in documents.ipaws.items()}
        for path, message in messages.items():
            yield Output(self._tree.path(path), message, Phase.CAP, entry.seq)
        bulletin = self.view.whole(entry)
        yield Output(self._tree.path(urls.tex(entry)), documents.tex, Phase.PAGE, entry.seq)
        yield Output(self._tree.path(urls.text(entry)), _plain_text(entry, bulletin), Phase.PAGE, entry.seq)
        yield Output(self._tree.path(urls.json(entry)), self.view.as_json(entry), Phase.PAGE, entry.seq)
        try:
            yield from self.pages.bulletin(entry, bulletin, previous)
        except Exception:
            # The row is committed, so a fault here would otherwise stop every later bulletin too.
            log.exception("%s: the page failed, so a plain one stands in", entry.identifier)
            yield self.pages.plain_bulletin(entry, bulletin)

    def lists(self, stale: Stale, situation: Situation) -> Iterator[Output]:
        """The files that list bulletins: pages, then feeds, then the archive, which nobody is waiting for."""
        active = situation.active
        if stale.fixed_files:
            yield from self._fixed_files()
        yield from self.feeds.copies(sorted(stale.centres), sorted(stale.products))
        yield from self.feeds.json_copies(sorted(stale.products))
        for language in LANGUAGES:
            yield from self.pages.home(situation, language)
            yield from (self.pages.region(region, situation, language) for region in sorted(stale.region_pages))
        yield from (self.feeds.centre(centre, active) for centre in sorted(stale.centres))
        yield self.feeds.active(active)
        yield summaries.geojson(self.view, active)
        yield from map(self.feeds.region, sorted(stale.region_feeds))
        yield from map(self.feeds.product, sorted(stale.products))
        yield self.feeds.bulletin_list(active)
        yield self.feeds.everything(active)
        if stale.fixed_files:
            yield self.pages.feeds()
        if stale.sheets or stale.fixed_files:
            yield from self.pages.archive(sorted(stale.sheets))
            if not self._tree.test:
                yield summaries.sitemap(self.view)

    def _fixed_files(self) -> Iterator[Output]:
        settings = self.view.ledger.settings
        certificates = settings.certificates()
        for fingerprint, pem in certificates.items():
            yield Output(self._tree.path(urls.certificate(fingerprint)), pem, Phase.CAP)
        current = b"".join(certificates[fingerprint] for fingerprint in settings.get("certificate"))
        yield Output(self._tree.path(urls.CERTIFICATE), current, Phase.CAP)
        for name, asset in self._theme.assets.items():
            yield Output(self._tree.path(urls.asset(name)), asset, Phase.PAGE)
        yield from map(self.pages.levels, LANGUAGES)
        yield self.pages.not_found()


def _plain_text(entry: Entry, bulletin: Bulletin) -> bytes:
    say = words(entry.language)
    text = bulletin.text or "\n\n".join(
        part.headline or say.headline(part, entry) for part in bulletin.segments if not part.carried
    )
    # A test's own text need not say that it is one, and this file is read without its page.
    notice = say.marked(entry.status, "")
    return (f"{notice}{say.gettext('This is not a real alert.')}\n\n{text}\n" if notice else f"{text}\n").encode()
